//! The parts of a program: its heading, classes, functions and `principal`.
//!
//! ```text
//! program  = "programa" name ";" { class } [ "variables" ":" declarations ] { function } "principal" "(" ")" block
//! class    = "Clase" name [ "hereda" name ]
//!            "{" [ "atributos" ":" declarations ] [ "metodos" ":" { function } ] "}"
//! function = ( type | "void" ) "funcion" name "(" [ parameter { "," parameter } ] ")" [ ";" ]
//!            [ "variables" ":" declarations ] block
//! ```
//!
//! Parts are parsed in whatever order they come, and one that is out of order is reported.

use super::Parser;
use crate::names::Identifier;
use crate::parsing::Parsed;
use crate::source::Span;
use crate::teampp::ast::{Class, Declarator, Function, Program, TypeKind, WrittenType};
use crate::teampp::catalogue::{self, phrase};
use crate::teampp::lexer::Kind;

/// In the order that a program has them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Part {
    Class,
    Variables,
    Function,
    Main,
}

impl<'a> Parser<'a, '_> {
    pub fn program(&mut self) -> Program<'a> {
        let name = self.heading().inspect_err(|_| self.skip_to_part(0)).ok();
        let (mut classes, mut globals, mut functions, mut main) = (self.list(), self.list(), self.list(), None);
        // The start of the first part of the latest kind so far.
        let mut latest: Option<(Part, Span)> = None;
        let mut may_have_main = false;
        while !self.at(Kind::End) {
            let mark = self.mark();
            let Some(part) = self.part() else {
                may_have_main |= self.stray_part();
                continue;
            };
            match latest {
                Some((kind, start)) if kind > part || kind == part && matches!(part, Part::Variables | Part::Main) => {
                    self.out_of_order((kind > part).then_some(start), phrase::order_of_parts());
                }
                Some((kind, _)) if kind == part => {}
                _ => latest = Some((part, self.span())),
            }
            may_have_main |= part == Part::Main;
            let parsed = match part {
                Part::Class => self.class().map(|class| classes.push(class)),
                Part::Variables => self.section(Kind::Variables, "variables").map(|()| self.declarations(&mut globals)),
                Part::Function => self.function().map(|function| functions.push(function)),
                Part::Main => self.main().map(|function| _ = main.get_or_insert(&*self.arena.alloc(function))),
            };
            if parsed.is_err() {
                self.skip_to_part(mark);
            }
        }
        if !may_have_main && self.braces.all_match() && !self.braces.are_hidden() {
            self.report(catalogue::missing_principal(self.previous().span.after()).help(phrase::add_principal()));
        }
        Program {
            name,
            classes: classes.into_bump_slice(),
            globals: globals.into_bump_slice(),
            functions: functions.into_bump_slice(),
            main,
            skipped: self.take_skipped(0),
            braces_match: self.braces.all_match(),
        }
    }

    fn heading(&mut self) -> Parsed<Identifier> {
        if !self.eat(Kind::Program) && !self.eat_misspelt(Kind::Program) {
            let place = self.span().before();
            return Err(self.report(catalogue::missing_heading(self.span()).fix(
                phrase::add("programa"),
                place,
                "programa nombre;\n",
            )));
        }
        let name = self.expect_name()?;
        self.semicolon()?;
        Ok(name)
    }

    fn part(&self) -> Option<Part> {
        Some(match self.meant_kind() {
            _ if self.at_function() => Part::Function,
            Kind::Class => Part::Class,
            Kind::Variables => Part::Variables,
            Kind::Main => Part::Main,
            Kind::Attributes | Kind::Methods => return None,
            _ if self.at_declaration() && self.braces.all_match() => Part::Variables,
            _ => return None,
        })
    }

    /// Whether the file ends here, or something starts that cannot be inside a function.
    pub(super) fn at_part(&self) -> bool {
        match self.peek() {
            Kind::End => true,
            Kind::Class | Kind::Main | Kind::Attributes | Kind::Methods | Kind::Variables => self.starts_line(),
            Kind::Name if self.meant_kind() != Kind::Name => self.starts_line(),
            _ => self.at_function(),
        }
    }

    pub(super) fn skip_to_part(&mut self, mark: usize) {
        while !self.at_part() {
            self.advance();
        }
        self.remember_skipped(mark);
    }

    /// Skips the rest of a header that has an error, so that the body after it is still checked.
    fn skip_header(&mut self, mark: usize) {
        while !self.at(Kind::OpenBrace) && !self.at(Kind::Variables) && !self.at_part() {
            self.advance();
        }
        self.remember_skipped(mark);
    }

    /// Parses the keyword and the `:` that open a section.
    fn section(&mut self, keyword: Kind, spelling: &str) -> Parsed<()> {
        if self.eat(keyword) || self.eat_misspelt(keyword) {
            return self.expect_or_supply(":", true);
        }
        let error = self.expected(format!("`{spelling}:`"));
        self.report(error.fix(phrase::add(format!("{spelling}:")), self.span().before(), format!("{spelling}: ")));
        Ok(())
    }

    fn class(&mut self) -> Parsed<Class<'a>> {
        let mark = self.mark();
        _ = self.eat(Kind::Class) || self.eat_misspelt(Kind::Class);
        let name = self.expect_name().unwrap_or_else(|_| self.nameless(mark));
        let inherits = self.eat(Kind::Inherits) || self.eat_misspelt(Kind::Inherits) || self.parent_without_keyword();
        let parent = inherits.then(|| self.expect_name().unwrap_or_else(|_| self.nameless(mark)));
        let open = self.open_brace().or_else(|_| {
            self.skip_header(mark);
            self.open_brace()
        })?;

        let (mut attributes, mut methods) = (self.list(), self.list());
        let mut methods_start = None;
        loop {
            let mark = self.mark();
            let parsed = match self.meant_kind() {
                _ if self.at_function() && methods_start.is_some() => {
                    self.function().map(|method| methods.push(method))
                }
                kind if kind == Kind::Methods || self.at_function() => {
                    methods_start = Some(self.span());
                    self.section(Kind::Methods, "metodos")
                }
                Kind::CloseBrace if self.braces.have_a_spare() && self.nth(2) == Kind::Function => {
                    Err(self.unmatched_brace())
                }
                Kind::CloseBrace | Kind::Class | Kind::Main | Kind::End => break,
                Kind::Variables if self.braces.are_left_open() => break,
                kind if matches!(kind, Kind::Attributes | Kind::Variables) || self.at_declaration() => {
                    if methods_start.is_some() || !attributes.is_empty() {
                        self.out_of_order(methods_start, phrase::order_of_members());
                    }
                    self.attributes_heading().map(|()| self.declarations(&mut attributes))
                }
                _ if self.needless_terminator() => Ok(()),
                _ => Err(self.report(self.expected(phrase::a_member()))),
            };
            if parsed.is_err() {
                self.skip_member(mark);
            }
        }
        self.close_brace(open);
        Ok(Class { name, parent, attributes: attributes.into_bump_slice(), methods: methods.into_bump_slice() })
    }

    fn attributes_heading(&mut self) -> Parsed<()> {
        if self.meant_kind() != Kind::Variables {
            return self.section(Kind::Attributes, "atributos");
        }
        self.report(self.expected("`atributos`").did_you_mean(self.span(), Some("atributos")));
        self.advance();
        self.expect_or_supply(":", true)
    }

    fn skip_member(&mut self, mark: usize) {
        while self.mark() == mark && !self.at(Kind::End)
            || !self.at_part() && (!self.at(Kind::CloseBrace) || self.braces.have_a_spare())
        {
            self.skip_token_or_block();
        }
        self.remember_skipped(mark);
    }

    /// Stands in for a name that is missing from the header that started at `mark`. Nothing is reported about it.
    fn nameless(&mut self, mark: usize) -> Identifier {
        self.skip_header(mark);
        let name = self.names.intern(self.arena.alloc_str(&self.mark().to_string()));
        self.skipped.push(name);
        Identifier { name, span: self.previous().span }
    }

    /// `entero funcion`, or one of the slips that [`Self::function`] knows.
    pub(super) fn at_function(&self) -> bool {
        let is_result = self.at(Kind::Void) || self.peek().primitive().is_some();
        if is_result {
            return self.is_function_keyword(1) || self.nth(1) == Kind::Name && self.nth(2) == Kind::OpenParen;
        }
        (self.is_function_keyword(0) || self.at(Kind::Name) && self.is_function_keyword(1)) && self.starts_line()
    }

    fn function(&mut self) -> Parsed<Function<'a>> {
        let mark = self.mark();
        let result = if self.is_function_keyword(0) {
            self.result_not_first()
        } else {
            let result = self.result_type();
            if self.is_function_keyword(0) {
                self.function_keyword();
            } else {
                self.expect_or_supply("funcion", true)?;
            }
            result
        };
        let name = self.expect_name().unwrap_or_else(|_| self.nameless(mark));
        let parameters = self.parenthesized_list(Self::parameter).inspect_err(|_| self.skip_header(mark)).ok();
        self.eat(Kind::Semicolon);
        let mut locals = self.list();
        if self.meant_kind() == Kind::Variables || self.at_declaration() {
            self.section(Kind::Variables, "variables")?;
            self.declarations(&mut locals);
        }
        self.function_body(result, name, parameters, locals.into_bump_slice())
    }

    fn main(&mut self) -> Parsed<Function<'a>> {
        let mark = self.mark();
        if !self.at(Kind::Main) {
            self.report_misspelt(Kind::Main);
        }
        let name = self.identifier();
        let header = self.empty_parentheses();
        if header.is_ok() && self.at(Kind::Variables) {
            self.report(catalogue::principal_with_variables(self.span()).help(phrase::use_globals()));
        }
        if header.is_err() || self.at(Kind::Variables) {
            self.eat(Kind::Variables);
            self.skip_header(mark);
        }
        self.function_body(WrittenType { kind: TypeKind::Void, span: name.span }, name, Some(&[]), &[])
    }

    fn empty_parentheses(&mut self) -> Parsed<()> {
        if self.at(Kind::OpenBrace) {
            return Err(self.report(self.expected("`(`").fix(phrase::add("()"), self.previous().span.after(), "()")));
        }
        let open = self.expect(Kind::OpenParen, "(")?;
        if self.at(Kind::Name) {
            return Err(self.report(catalogue::principal_with_variables(self.span()).help(phrase::use_globals())));
        }
        self.close(open, ")")
    }

    fn function_body(
        &mut self,
        result: WrittenType,
        name: Identifier,
        parameters: Option<&'a [Declarator<'a>]>,
        locals: &'a [Declarator<'a>],
    ) -> Parsed<Function<'a>> {
        let open = self.open_brace()?;
        let body = self.statements(false);
        Ok(Function { result, name, parameters, locals, body, end: self.close_brace(open) })
    }
}
