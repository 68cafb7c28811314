//! What Java demands of a class in view of its superclasses.

use std::cell::LazyCell;

use super::{CONSTRUCTOR, ClassId, Families, Method, MethodId, Modifiers, Table, api};
use crate::text::{Diagnostic, Span, Symbol};
use crate::typol_java::check::Checked;
use crate::typol_java::statics::Static;
use crate::typol_java::syntax::Modifier::{Abstract, Final, Private, Protected, Public};
use crate::typol_java::syntax::Program;

impl Table {
    pub(super) fn check_inheritance(&self, program: &Program) -> Checked<()> {
        // By class: the abstract methods that it has, its own and inherited ones.
        let mut unimplemented = vec![0; self.classes.len()];
        let count = |method: &Method| usize::from(method.modifiers.has(Abstract));
        for &id in &self.top_down {
            let class = self.class(id);
            let mut open = class.parent.map_or(0, |parent| unimplemented[parent.0 as usize]);
            for method in class.methods.clone().map(|id| self.method(MethodId(id))) {
                open += count(method);
                if method.overrides && self.class_named(Symbol::short("Override")).is_some() {
                    let message = "`Override` is a class of this file, and not the annotation";
                    return Err(Static::OverrideAnnotation.at(method.span, message));
                }
                if let Some(old) = self.overridden(method) {
                    self.check_override(method, old)?;
                    open -= count(old);
                } else if let Some(old) = self.overridden_in_library(method) {
                    self.check_override(method, &old)?;
                } else if method.overrides {
                    return Err(overrides_nothing(method));
                }
            }
            if open > 0 && !class.modifiers.has(Abstract) {
                self.check_concrete(id, program.classes[Self::position(id)].name.span)?;
            }
            unimplemented[id.0 as usize] = open;
        }
        Ok(())
    }

    /// Whether a method that may throw `thrown` must say so.
    pub(in crate::typol_java) fn is_checked(&self, thrown: ClassId) -> bool {
        !self.is_subclass(thrown, api::RUNTIME) && !self.is_subclass(thrown, api::ERROR)
    }

    /// The checked exceptions that the `throws` clause of `method` lets out.
    pub(in crate::typol_java) fn let_out(&self, method: &Method) -> Families {
        Families::of(self, method.throws.iter().copied())
    }

    /// A private method hides nothing but private ones, once its own class has been checked.
    fn overridden(&self, method: &Method) -> Option<&Method> {
        let parent = self.class(method.owner).parent.filter(|_| method.name != CONSTRUCTOR)?;
        let old = self.method(self.method_taking(parent, method.name, &method.parameters)?);
        (!old.modifiers.has(Private)).then_some(old)
    }

    fn check_override(&self, method: &Method, old: &Method) -> Checked<()> {
        let same_result = method.result == old.result
            || old.result.is_reference() && self.is_subtype(method.result, old.result);
        let (rule, fault) = if old.modifiers.has(Final) {
            (Static::OverrideFinal, "that one is final")
        } else if old.modifiers.is_static() != method.modifiers.is_static() {
            (Static::OverrideKind, "only one of them is static")
        } else if !same_result {
            (Static::OverrideResult, "its result type is different")
        } else if visibility(method.modifiers) < visibility(old.modifiers) {
            (Static::OverrideAccess, "it is less visible")
        } else if self.throws_more(method, old) {
            (Static::OverrideThrows, "it throws more")
        } else if method.overrides && method.modifiers.is_static() {
            return Err(overrides_nothing(method));
        } else {
            return Ok(());
        };
        let (name, owner) = (method.name, self.class(old.owner).name);
        let message = format!("`{name}` cannot override `{owner}.{name}`: {fault}");
        Err(rule.at(method.span, message))
    }

    fn throws_more(&self, method: &Method, old: &Method) -> bool {
        let let_out = LazyCell::new(|| self.let_out(old));
        method.throws.iter().any(|&it| self.is_checked(it) && !let_out.contains(self, it))
    }

    /// Names a method that lacks a body. Above the nearest concrete superclass, all is
    /// implemented already.
    fn check_concrete(&self, class: ClassId, span: Span) -> Checked<()> {
        let open = self.ancestry(class).take_while(|&above| {
            above == class || !api::contains(above) && self.class(above).modifiers.has(Abstract)
        });
        let is_abstract = |id| self.method(id).modifiers.has(Abstract);
        let mut methods = open.flat_map(|above| self.class(above).methods.clone().map(MethodId));
        let missing = methods.find(|&id| is_abstract(id) && is_abstract(self.overrider(class, id)));
        missing.map_or(Ok(()), |id| {
            let (class, method) = (self.class(class).name, self.method(id).name);
            let message = format!("`{class}` is not abstract, but has no body for `{method}`");
            Err(Static::AbstractImplemented.at(span, message))
        })
    }
}

fn overrides_nothing(method: &Method) -> Diagnostic {
    let message = format!("`{}` has `@Override`, but overrides no method", method.name);
    Static::OverrideAnnotation.at(method.span, message)
}

fn visibility(modifiers: Modifiers) -> u8 {
    let ranks = [(Private, 0), (Protected, 2), (Public, 3)];
    ranks.into_iter().find(|&(modifier, _)| modifiers.has(modifier)).map_or(1, |(_, rank)| rank)
}
