//! Declares the classes and links each to its parent, so that they form a tree whatever the errors.

use cranelift_entity::{PrimaryMap, SecondaryMap};

use super::Checker;
use crate::names::Name;
use crate::source::Span;
use crate::tinyrust::builtins::{self, BuiltinClass};
use crate::tinyrust::catalogue::{self, phrase};
use crate::tinyrust::model::{Class, ClassId, Type};
use crate::tinyrust::{Mode, ast};

#[derive(Clone, Copy)]
pub(super) enum Definition<'a> {
    Source(&'a ast::Class<'a>),
    Builtin(&'static BuiltinClass),
}

pub(super) type Definitions<'a> = PrimaryMap<ClassId, Definition<'a>>;

impl<'a> Checker<'a, '_> {
    pub(super) fn declare_classes(&mut self) -> Definitions<'a> {
        let mut definitions = Definitions::new();
        for builtin in builtins::CLASSES.iter().chain((self.mode == Mode::Library).then_some(&builtins::RAW)) {
            let name = self.model.names.intern(builtin.name);
            let class = self.add_class(name, None);
            self.classes[name] = builtin.nameable.then_some(class);
            definitions.push(Definition::Builtin(builtin));
        }
        for syntax in self.program.classes {
            self.declare_class(syntax);
            definitions.push(Definition::Source(syntax));
        }
        for (class, definition) in &definitions {
            if let Definition::Source(ast::Class { parent: Some(parent), .. }) = definition {
                self.link_parent(class, *parent);
            }
        }
        self.break_cycles(&definitions);
        definitions
    }

    fn add_class(&mut self, name: Name, span: Option<Span>) -> ClassId {
        let parent = (!self.model.classes.is_empty()).then_some(ClassId::OBJECT);
        self.model.classes.push(Class { name, span, parent, constructor: None, subtree: 0..0, in_doubt: false })
    }

    fn declare_class(&mut self, syntax: &ast::Class) {
        let (name, span) = (syntax.name.name, syntax.name.span);
        let class = self.add_class(name, Some(span));
        let Some(first) = self.classes[name] else {
            self.classes[name] = Some(class);
            return;
        };
        // There is no telling which of the two a use of the name means.
        self.model.classes[class].in_doubt = true;
        self.model.classes[first].in_doubt = true;
        self.report(match self.model.classes[first].span {
            Some(first) => {
                catalogue::duplicate_class(span, self.text(span)).related(first, phrase::first_declared_here())
            }
            None => catalogue::builtin_redefined(span, self.text(span)).help(phrase::choose_another_name()),
        });
    }

    fn link_parent(&mut self, class: ClassId, parent: ast::Type) {
        match self.resolve_type(parent) {
            Type::Class(parent) => self.model.classes[class].parent = Some(parent),
            Type::Error => self.model.classes[class].in_doubt = true,
            _ => {
                let error = catalogue::invalid_parent(parent.span, self.text(parent.span));
                self.report(error.help(phrase::hold_in_attribute()));
            }
        }
    }

    /// Walks up from each class to one that has been seen. If it was seen on this same walk, it is on a cycle.
    fn break_cycles(&mut self, definitions: &Definitions) {
        let mut seen_from: SecondaryMap<ClassId, Option<ClassId>> = SecondaryMap::new();
        for start in definitions.keys() {
            let mut next = Some(start);
            while let Some(class) = next.filter(|&class| seen_from[class].is_none()) {
                seen_from[class] = Some(start);
                next = self.model.classes[class].parent;
            }
            if let Some(class) = next.filter(|&class| seen_from[class] == Some(start)) {
                self.report_cycle(class, definitions);
                self.model.classes[class].parent = Some(ClassId::OBJECT);
                self.model.classes[class].in_doubt = true;
            }
        }
    }

    fn report_cycle(&mut self, class: ClassId, definitions: &Definitions) {
        const MAX_STEPS_SHOWN: usize = 4;
        let parent_span = |class| match definitions[class] {
            Definition::Source(ast::Class { parent: Some(parent), .. }) => parent.span,
            _ => unreachable!("a class on a cycle names its parent"),
        };
        let step = |class| phrase::inherits_from(self.model.class_name(class), self.text(parent_span(class)));
        let ancestors =
            std::iter::successors(self.model.classes[class].parent, |&next| self.model.classes[next].parent);
        let error = catalogue::inheritance_cycle(parent_span(class), self.model.class_name(class)).label(step(class));
        let others = ancestors.take_while(|&ancestor| ancestor != class).take(MAX_STEPS_SHOWN);
        self.report(others.fold(error, |error, other| error.related(parent_span(other), step(other))));
    }
}
