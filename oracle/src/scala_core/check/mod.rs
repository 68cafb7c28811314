//! The type checker, which the source leaves out: nominal, over the subtyping of Fig. 72.
//! This file checks declarations.

mod expressions;
mod mutants;
mod types;

use std::rc::Rc;

pub(super) use mutants::MUTANTS;
use mutants::Override;
use rustc_hash::{FxHashMap, FxHashSet};
use types::{Signature, Ty, Typed};

use super::statics::Static;
use super::syntax::{Declaration, INIT, Method, Name, Program, Sort};
use super::table::{Checked, ClassTable, Definition, Member, TypeId};
use crate::contract::try_override;

pub(super) fn program(program: &Program, table: &ClassTable) -> Checked {
    program_as(program, table, None)
}

fn program_as(program: &Program, table: &ClassTable, mutant: Option<Override>) -> Checked {
    let (stack, meets, signatures, signature_indices, from_traits) = Default::default();
    let mut checker = Checker {
        program,
        table,
        stack,
        meets,
        signatures,
        signature_indices,
        from_traits,
        above_other_inits: None,
        mutant,
    };
    let varying = checker.varying();
    let in_a_trait = varying.keys().any(|id| id.sort(program) == Sort::Trait);
    for (id, declaration) in TypeId::declared(program) {
        checker.overrides(id, &varying)?;
        if in_a_trait {
            checker.mixins(id, declaration, &varying)?;
        }
        declaration.methods.iter().try_for_each(|method| checker.method(id, method))?;
    }
    checker.infer(&program.body).map(drop)
}

struct Checker<'p> {
    program: &'p Program,
    table: &'p ClassTable,
    /// The variables in scope, `x0` last.
    stack: Vec<Typed>,
    meets: Vec<Vec<TypeId>>,
    signatures: Vec<Rc<Signature>>,
    signature_indices: FxHashMap<Rc<Signature>, usize>,
    /// The look-ups so far of members that traits declare, which can take long.
    from_traits: FxHashMap<(TypeId, Member), Option<Definition>>,
    /// The types that have a subtype whose `init` takes other parameters, once that is asked.
    above_other_inits: Option<FxHashSet<TypeId>>,
    mutant: Option<Override>,
}

/// Each type's declarations of the members that have another type somewhere else in the program.
/// No others can disagree.
type Varying = FxHashMap<TypeId, Vec<(Member, Name, Definition)>>;

impl Checker<'_> {
    fn method(&mut self, owner: TypeId, method: &Method) -> Checked {
        try_override!(self, Method(owner));
        let Signature { parameters, result } = self.signature(&method.parameters, &method.result);
        self.stack.extend(parameters.into_iter().rev().map(Typed::Value));
        self.stack.push(Typed::Value(Ty::Declared(owner)));
        // red_ctorReturn drops the value of a constructor's body.
        let result = if method.name.symbol == INIT { types::ANY } else { result };
        self.expect(Static::MethodResult, &method.body, result)?;
        self.stack.clear();
        Ok(())
    }

    /// Each class may give its constructor other parameters: `new` names the exact class.
    fn varying(&mut self) -> Varying {
        let (program, hierarchy) = (self.program, &self.table.hierarchy);
        let all = TypeId::declared(program).flat_map(|(id, _)| id.members(program));
        let mut repeated: Vec<_> = all
            .filter(|&(it, ..)| it != Member::Method(INIT) && hierarchy.is_redeclared(it))
            .collect();
        let (mut first, mut differing) = (FxHashMap::default(), FxHashSet::default());
        for &(member, _, definition) in &repeated {
            let ty = match member {
                Member::Field(_) => self.ty(&definition.field(program).ty),
                Member::Method(_) => {
                    let signature = self.signature_of(definition);
                    self.function_type(signature)
                }
            };
            if *first.entry(member).or_insert(ty) != ty {
                differing.insert(member);
            }
        }
        repeated.retain(|(member, ..)| differing.contains(member));
        let by_type = repeated.chunk_by(|left, right| left.2.owner == right.2.owner);
        by_type.map(|own| (own[0].2.owner, own.to_vec())).collect()
    }

    /// An override keeps its parameters' types and may narrow its result. A field that is declared
    /// again is the same slot, so it keeps its type.
    fn overrides(&mut self, id: TypeId, varying: &Varying) -> Checked {
        let hierarchy = &self.table.hierarchy;
        for &(member, name, own) in varying.get(&id).into_iter().flatten() {
            let rule = match member {
                Member::Field(_) => Static::FieldRedeclared,
                Member::Method(_) => Static::OverrideType,
            };
            for inherited in hierarchy.parents(id).flat_map(|it| hierarchy.nearest(it, member)) {
                self.agree(rule, member, name, own, inherited.definition)?;
            }
        }
        Ok(())
    }

    /// mbLookup may take any of the declarations that meet in a type, whichever one the caller
    /// knows of, so each must be able to stand for the others.
    fn mixins(&mut self, id: TypeId, declaration: &Declaration, varying: &Varying) -> Checked {
        let hierarchy = &self.table.hierarchy;
        let traits = hierarchy.parents(id).skip(1).flat_map(|it| hierarchy.linearisation(it));
        let mut seen = FxHashSet::default();
        for &(member, name, _) in traits.filter_map(|it| varying.get(&it)).flatten() {
            if !seen.insert(member) {
                continue;
            }
            let name = Name { span: declaration.name.span, ..name };
            for pair in hierarchy.nearest(id, member).windows(2) {
                self.agree(
                    Static::MixinsAgree,
                    member,
                    name,
                    pair[0].definition,
                    pair[1].definition,
                )?;
                self.agree(
                    Static::MixinsAgree,
                    member,
                    name,
                    pair[1].definition,
                    pair[0].definition,
                )?;
            }
        }
        Ok(())
    }

    /// `new` can stand for `old`.
    fn agree(
        &mut self,
        rule: Static,
        member: Member,
        name: Name,
        new: Definition,
        old: Definition,
    ) -> Checked {
        try_override!(self, Agree(rule));
        let (found, wanted) = if let Member::Field(_) = member {
            let [new, old] = [new, old].map(|it| self.ty(&it.field(self.program).ty));
            if new == old {
                return Ok(());
            }
            (self.show(new), self.show(old))
        } else {
            let [new, old] = [new, old].map(|it| self.signature_of(it));
            if new.parameters == old.parameters && self.is_subtype(new.result, old.result) {
                return Ok(());
            }
            (self.show_signature(&new), self.show_signature(&old))
        };
        let [new, old] = [new, old].map(|it| it.owner.name(self.program));
        let message = format!("`{name}` is `{found}` in `{new}`, but `{wanted}` in `{old}`");
        Err(rule.at(name.span, message))
    }

    /// Any `init` that mbLookup gives may run, so there is no answer unless they all agree.
    fn init_parameters(&mut self, id: TypeId) -> Option<Vec<Ty>> {
        let inits = self.table.hierarchy.nearest(id, Member::Method(INIT));
        let mut lists = inits.iter().map(|it| self.signature_of(it.definition).parameters);
        let parameters = lists.next().unwrap_or_default();
        lists.all(|other| other == parameters).then_some(parameters)
    }

    fn has_other_init_below(&mut self, id: TypeId) -> bool {
        if let Some(above) = &self.above_other_inits {
            return above.contains(&id);
        }
        let hierarchy = &self.table.hierarchy;
        let (mut above, mut pending) = (FxHashSet::default(), Vec::new());
        for (child, _) in TypeId::declared(self.program) {
            let own = self.init_parameters(child);
            pending.extend(hierarchy.parents(child).filter(|&it| self.init_parameters(it) != own));
        }
        while let Some(next) = pending.pop() {
            if above.insert(next) {
                pending.extend(hierarchy.parents(next));
            }
        }
        self.above_other_inits.insert(above).contains(&id)
    }

    fn signature_of(&mut self, definition: Definition) -> Signature {
        let method = definition.method(self.program);
        self.signature(&method.parameters, &method.result)
    }
}
