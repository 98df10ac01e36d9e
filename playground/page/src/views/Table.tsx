// A table of any length, a page at a time.

import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { Location } from "../api";
import { destination } from "../state/session";
import { number, text } from "../text";

const PAGE_ROWS = 250;

export type Column<Row> = [heading: string, style: string, cell: (row: Row, index: number) => ComponentChildren];

interface Props<Row> {
  rows: Row[];
  columns: Column<Row>[];
  /** Where in the source a click on the row goes. */
  locate?: (row: Row) => Location;
  rowClass?: (row: Row) => string;
  empty?: string;
}

export function Table<Row>({ rows, columns, locate, rowClass, empty }: Props<Row>) {
  const words = text.value;
  const [wanted, setPage] = useState(0);
  if (rows.length === 0) return <p class="message">{empty ?? words.noRows}</p>;
  const page = Math.min(wanted, Math.floor((rows.length - 1) / PAGE_ROWS));
  const [first, end] = [page * PAGE_ROWS, Math.min((page + 1) * PAGE_ROWS, rows.length)];
  const visit = (row: Row) => {
    if (locate) destination.value = { ...locate(row) };
  };
  const press = (event: KeyboardEvent, row: Row) => {
    const { previousElementSibling, nextElementSibling } = event.currentTarget as HTMLElement;
    if (event.key === "Enter") visit(row);
    else if (event.key === "ArrowUp") (previousElementSibling as HTMLElement | null)?.focus();
    else if (event.key === "ArrowDown") (nextElementSibling as HTMLElement | null)?.focus();
    else return;
    event.preventDefault();
  };
  return (
    <>
      <div class="table" key={page}>
        <table class={locate ? "linked" : ""}>
          <thead>
            <tr>
              {columns.map(([heading, style]) => (
                <th key={heading} class={style}>
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(first, end).map((row, index) => (
              <tr
                key={index}
                class={rowClass?.(row)}
                tabIndex={index === 0 ? 0 : -1}
                onClick={() => visit(row)}
                onKeyDown={(event) => press(event, row)}
              >
                {columns.map(([heading, style, cell]) => (
                  <td key={heading} class={style}>
                    {cell(row, first + index)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {rows.length > PAGE_ROWS && (
        <div class="bar pages">
          <span class="spacer">{words.rows(number(first + 1), number(end), number(rows.length))}</span>
          <button type="button" disabled={page === 0} onClick={() => setPage(page - 1)}>
            {words.previous}
          </button>
          <button type="button" disabled={end === rows.length} onClick={() => setPage(page + 1)}>
            {words.next}
          </button>
        </div>
      )}
    </>
  );
}
