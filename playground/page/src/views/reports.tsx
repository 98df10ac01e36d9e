// The reports on a whole program.

import type { Answers, Diagnostic, Location } from "../api";
import { Graph } from "../graph/Graph";
import { kindOf } from "../shell/Console";
import { optimizerQuery, type Remote, sourceQuery, useAnswer } from "../state/queries";
import { term, text } from "../text";
import { Answered } from "./Answered";
import { type Column, Table } from "./Table";

/** A table of things that are somewhere in the source. */
function Located<Row extends Location>(props: { rows: Row[]; columns: Column<Row>[]; empty?: string }) {
  const headings = text.value.columns;
  const columns: Column<Row>[] = [
    ["#", "number", (_, index) => index + 1],
    ...props.columns,
    [headings.line, "number", (row) => row.line],
    [headings.column, "number", (row) => row.column],
  ];
  return <Table {...props} columns={columns} locate={(row) => row} />;
}

/** The compiler puts source text between backquotes. */
const withCode = (message: string) =>
  message.split(/`(.+?)`/).map((part, index) => (index % 2 ? <code key={index}>{part}</code> : part));

function Description({ message, label, help }: Diagnostic) {
  const notes = [label, ...help.map(({ message }) => message)].filter(Boolean);
  return (
    <>
      {withCode(message)}
      <div class="hint">{withCode(notes.join(" · "))}</div>
    </>
  );
}

export function Errors({ check }: { check: Remote<Answers["check"]> }) {
  const { columns: headings, noErrors } = text.value;
  const columns: Column<Diagnostic>[] = [
    [headings.kind, "", (row) => <span class={`badge ${row.severity}`}>{kindOf(row)}</span>],
    [headings.description, "wide", (row) => <Description {...row} />],
  ];
  return (
    <Answered remote={check}>
      {({ diagnostics }) => <Located rows={diagnostics} columns={columns} empty={noErrors} />}
    </Answered>
  );
}

export function Symbols() {
  const headings = text.value.columns;
  const columns: Column<Answers["symbols"]["symbols"][number]>[] = [
    [headings.name, "code", (row) => row.name],
    [headings.kind, "term", (row) => term(row.kind)],
    [headings.type, "code", (row) => row.type],
    [headings.scope, "code", (row) => row.scope],
  ];
  const remote = useAnswer("symbols", sourceQuery());
  return <Answered remote={remote}>{({ symbols }) => <Located rows={symbols} columns={columns} />}</Answered>;
}

export function Tokens() {
  const headings = text.value.columns;
  const columns: Column<Answers["tokens"]["tokens"][number]>[] = [
    [headings.kind, "term", (row) => term(row.category)],
    [headings.token, "code wide", (row) => row.text],
  ];
  const remote = useAnswer("tokens", sourceQuery());
  return <Answered remote={remote}>{({ tokens }) => <Located rows={tokens} columns={columns} />}</Answered>;
}

export function Ast() {
  return <Answered remote={useAnswer("ast", sourceQuery())}>{({ dot }) => <Graph dot={dot} kind="ast" />}</Answered>;
}

export function Quads() {
  const { operator, left, right, result } = text.value.columns;
  const cells = [operator, left, right, result].map(
    (heading, cell): Column<string[]> => [heading, "code", (row) => (row[cell] === "_" ? "" : row[cell])],
  );
  // Jumps name quadruples by these numbers, which start at 0.
  const columns: Column<string[]>[] = [["#", "number", (_, index) => index], ...cells];
  const rowClass = ([operator]: string[]) => (operator === "function" ? "heading" : "");
  const remote = useAnswer("quads", optimizerQuery());
  return (
    <Answered remote={remote}>{({ quads }) => <Table rows={quads} columns={columns} rowClass={rowClass} />}</Answered>
  );
}
