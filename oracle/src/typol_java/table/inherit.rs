//! What Java demands of a class in view of its superclasses.

use super::{CONSTRUCTOR, ClassId, Method, MethodId, Modifiers, Table, api};
use crate::text::Span;
use crate::typol_java::check::{Checked, Problem};
use crate::typol_java::syntax::Modifier::{Abstract, Final, Private, Protected, Public};
use crate::typol_java::syntax::Program;

impl Table {
    pub(super) fn check_inheritance(&self, program: &Program) -> Checked<()> {
        for &class in &self.top_down {
            for id in self.class(class).methods.clone() {
                self.check_override(self.method(MethodId(id)))?;
            }
            if !self.class(class).modifiers.has(Abstract) {
                self.check_concrete(class, program.classes[Self::position(class)].name.span)?;
            }
        }
        Ok(())
    }

    /// Whether a method that may throw `thrown` must say so.
    pub(in crate::typol_java) fn is_checked(&self, thrown: ClassId) -> bool {
        !self.ancestry(thrown).any(|class| class == api::RUNTIME || class == api::ERROR)
    }

    /// Whether the `throws` clause of `method` lets this exception out.
    pub(in crate::typol_java) fn may_throw(&self, method: &Method, thrown: ClassId) -> bool {
        !self.is_checked(thrown) || method.throws.iter().any(|&of| self.is_subclass(thrown, of))
    }

    fn check_override(&self, method: &Method) -> Checked<()> {
        let parent = self.class(method.owner).parent.filter(|_| method.name != CONSTRUCTOR);
        let inherited =
            parent.into_iter().flat_map(|parent| self.methods_named(parent, method.name));
        let Some(old) = inherited
            .map(|id| self.method(id))
            .find(|old| old.parameters == method.parameters && !old.modifiers.has(Private))
        else {
            return Ok(());
        };
        let same_result = method.result == old.result
            || old.result.is_reference() && self.is_subtype(method.result, old.result);
        let fault = if old.modifiers.has(Final) {
            "that one is final"
        } else if old.modifiers.is_static() != method.modifiers.is_static() {
            "only one of them is static"
        } else if !same_result {
            "its result type is different"
        } else if visibility(method.modifiers) < visibility(old.modifiers) {
            "it is less visible"
        } else if !method.throws.iter().all(|&thrown| self.may_throw(old, thrown)) {
            "it throws more"
        } else {
            return Ok(());
        };
        let (name, owner) = (method.name, self.class(old.owner).name);
        let message = format!("`{name}` cannot override `{owner}.{name}`: {fault}");
        Err(Problem::Declaration.at(method.span, message))
    }

    /// Above the nearest concrete superclass, all is implemented already.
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
            Err(Problem::Declaration.at(span, message))
        })
    }
}

fn visibility(modifiers: Modifiers) -> u8 {
    let ranks = [(Private, 0), (Protected, 2), (Public, 3)];
    ranks.into_iter().find(|&(modifier, _)| modifiers.has(modifier)).map_or(1, |(_, rank)| rank)
}
