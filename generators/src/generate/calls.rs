//! Calls, method values and new objects.

use super::{Builder, SelectorNote};
use crate::portable::{
    ClassId, Expr, ExprKind, Feature, Operator, SelectorId, Target, Type, VarId,
};

impl Builder<'_, '_> {
    /// The selectors that code here may call without the risk of going round.
    fn callable(&self) -> impl Iterator<Item = SelectorId> + Clone + use<> {
        let all = if self.here.is_constructing { 0 } else { self.notes.len() as u32 };
        (0..self.here.method.map_or(all, |(own, _)| own.0)).map(SelectorId)
    }

    /// A call whose result has the type, if one is given.
    pub(super) fn call(&mut self, (ty, depth): (Option<Type>, u8)) -> Option<Expr> {
        // Most methods store to something, which a worker may not.
        (self.here.shared.is_none() || self.dice.percent(15)).then_some(())?;
        let fitting = self.callable().filter(|&selector| {
            self.notes[selector.index()].home.is_some()
                && ty.is_none_or(|ty| self.program.is_subtype(self.program[selector].result, ty))
        });
        let selector = self.dice.pick(fitting)?;
        self.call_of(selector, depth)
    }

    pub(super) fn call_of(&mut self, selector: SelectorId, depth: u8) -> Option<Expr> {
        let SelectorNote { home, is_recursive, .. } = self.notes[selector.index()];
        let parent = self.here.this.and_then(|this| self.program[this].parent);
        let target = if self.program[selector].is_static {
            Target::Class(self.class_below(home?))
        } else if parent.is_some_and(|parent| self.program.resolve(parent, selector).is_some())
            && self.sometimes(Feature::SuperCalls, 35)
        {
            Target::Super
        } else {
            let at_hand = self.dice.percent(75).then(|| self.object_at_hand(home?)).flatten();
            Target::Object(Box::new(at_hand.or_else(|| Some(self.object(home?, depth)))?))
        };
        // Only the oldest selector, which calls no other, can afford to go deep.
        let is_cheap = selector.0 == 0 && self.here.method.is_none() && !self.here.in_loop;
        let deepest = if is_cheap && self.dice.percent(25) { 20 } else { 3 };
        let levels =
            is_recursive.then(|| self.dice.between(1, deepest)).map(|levels| self.literal(levels));
        let call = self.finish_call(selector, target, levels, depth)?;
        self.notes[selector.index()].is_called |=
            self.here.method.is_none() || self.dice.percent(50);
        Some(call)
    }

    /// A call of the method's own selector, passing its depth less so much.
    pub(super) fn same_selector(
        &mut self,
        selector: SelectorId,
        target: Target,
        depth: Option<(VarId, i32)>,
    ) -> Option<Expr> {
        let levels = depth.map(|(var, less)| match (self.read(var), less) {
            (levels, 0) => levels,
            (levels, less) => {
                let less = self.literal(less);
                self.binary(Operator::Subtract, levels, less)
            }
        });
        self.finish_call(selector, target, levels, 1)
    }

    fn finish_call(
        &mut self,
        selector: SelectorId,
        target: Target,
        levels: Option<Expr>,
        depth: u8,
    ) -> Option<Expr> {
        let class = match &target {
            Target::Object(object) => object.ty.class()?,
            Target::Super => self.program[self.here.this?].parent?,
            Target::Class(class) => *class,
        };
        let result = self.program.resolve(class, selector)?.1.result;
        let arguments = self.arguments(selector, levels, depth)?;
        self.spent += 4;
        Some(self.node(ExprKind::Call { target, selector, arguments }, result))
    }

    fn arguments(
        &mut self,
        selector: SelectorId,
        first: Option<Expr>,
        depth: u8,
    ) -> Option<Vec<Expr>> {
        let mut arguments = Vec::from_iter(first);
        while let Some(&ty) = self.program[selector].parameters.get(arguments.len()) {
            arguments.push(self.stored_value(ty, depth)?);
        }
        Some(arguments)
    }

    /// `new` of exactly this class.
    pub(super) fn construct(&mut self, class: ClassId, depth: u8) -> Expr {
        let types: Vec<Type> =
            self.program.argument_fields(class).map(|field| self.program[field].ty).collect();
        let argument =
            |ty| self.value(ty, depth).expect("fields have types of which values can be written");
        let arguments = types.into_iter().map(argument).collect();
        self.spent += 2;
        self.node(ExprKind::New(class, arguments), Type::Object(class))
    }

    /// A selector whose methods are safe to call with any arguments.
    pub(super) fn valuable_selector(&mut self) -> Option<SelectorId> {
        let fitting = self.callable().filter(|&selector| self.is_valuable(selector));
        let fitting: Vec<SelectorId> = fitting.collect();
        self.dice.pick(fitting.into_iter())
    }

    fn is_valuable(&self, selector: SelectorId) -> bool {
        let note = self.notes[selector.index()];
        note.home.is_some() && !note.is_recursive && !self.program[selector].is_static
    }

    /// The type of some method, or one with narrower parameters and a wider result.
    pub(super) fn function_type(&mut self) -> Option<Type> {
        let exact = self.valuable_selector()?;
        let mut wider = self.program[exact].clone();
        for ty in &mut wider.parameters {
            *ty = ty.class().map_or(*ty, |class| Type::Object(self.class_below(class)));
        }
        wider.result = wider
            .result
            .class()
            .map_or(wider.result, |class| Type::Object(self.class_above(class)));
        self.notes.push(SelectorNote { home: None, is_recursive: false, is_called: true });
        Some(Type::Function(self.program.add_selector(wider)))
    }

    pub(super) fn method_value(&mut self, ty: Type) -> Option<Expr> {
        let fits = |&selector: &SelectorId| {
            self.is_valuable(selector) && self.program.is_subtype(Type::Function(selector), ty)
        };
        let fitting: Vec<SelectorId> = self.callable().filter(fits).collect();
        let selector = self.dice.pick(fitting.into_iter())?;
        let object = self.object_at_hand(self.notes[selector.index()].home?)?;
        Some(self.node(ExprKind::MethodValue(Box::new(object), selector), Type::Function(selector)))
    }

    pub(super) fn apply(&mut self, var: VarId, depth: u8) -> Option<Expr> {
        let Type::Function(selector) = self.program[var].ty else { return None };
        self.here.shared.is_none().then_some(())?;
        let arguments = self.arguments(selector, None, depth)?;
        Some(self.node(ExprKind::Apply(var, arguments), self.program[selector].result))
    }

    /// A call of a method value in scope, with a result of this type.
    pub(super) fn application(&mut self, ty: Type, depth: u8) -> Option<Expr> {
        let var = self.local(|program, local| {
            matches!(local.ty, Type::Function(selector) if program.is_subtype(program[selector].result, ty))
        })?;
        self.apply(var, depth)
    }
}
