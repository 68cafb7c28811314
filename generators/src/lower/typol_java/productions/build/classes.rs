//! The classes of an aside: first all that they declare, and then the code that may use it.

use super::super::Topic;
use super::super::library::{self, Native, OBJECT, THROWABLE};
use super::super::table::{
    Access, CONSTRUCTOR, Class, ClassId, Code, Field, FieldId, Method, MethodId, Part, Signature,
    Type, Variable,
};
use super::super::tree::{Block, Construction, Expr, Receiver, Stmt, completes};
use super::{Builder, Context, NAMES};
use crate::portable::Name;

const CLASSES: &[&str] = &["Ant", "Bee", "Cat", "Dog", "Elk", "Fox"];
const METHODS: &[&str] = &["m", "p", "q"];

/// Declarations.
impl Builder {
    pub(super) fn classes(&mut self) {
        let most = self.production.classes;
        for nth in 0..most - self.dice.below(most.div_ceil(2) + 1).min(most.saturating_sub(1)) {
            self.header(nth);
        }
        self.reference_types();
        self.table.own_classes().for_each(|class| self.fields(class));
        (0..self.production.method_names).for_each(|nth| self.family(nth));
        for class in self.table.own_classes() {
            self.library_overrides(class);
            self.constructors(class);
        }
        self.table.own_classes().for_each(|class| self.initialisers(class));
        self.table.all_methods().for_each(|method| self.body(method));
    }

    fn header(&mut self, nth: usize) {
        let earlier = self.table.own_classes();
        let parent = match self.dice.below(10) {
            0..=6 => earlier.last(),
            7..=8 => self.dice.pick(earlier),
            _ => None,
        };
        let is_throwable = self.dice.percent(self.production.throwable_chance);
        let root = if is_throwable { self.dice.one_of(&self.exceptions) } else { OBJECT };
        let name = Name::new(CLASSES[nth]).numbered(self.serial);
        let parent = Some(parent.unwrap_or(root));
        let class =
            self.table.add_class(Class { name, parent, is_abstract: false, parts: Vec::new() });
        self.types.push(Type::of(class));
        if self.table.derives(class, THROWABLE) {
            self.exceptions.extend([class; 2]);
        }
    }

    fn reference_types(&mut self) {
        let is_overloaded = self.production.overloads > 1;
        if self.dwells_on(Topic::Library) && self.production.throwable_chance > 0 {
            let class = self.exceptions[0];
            let parent = self.table[class].parent.filter(|_| self.dice.percent(60));
            self.types.extend([class, parent.unwrap_or(self.exceptions[1])].map(Type::of));
        }
        if (self.dwells_on(Topic::Types) || is_overloaded) && self.dice.percent(70) {
            self.types.push(Type::OBJECT);
        }
        let most = self.production.dimensions;
        let bases = if self.weight(Topic::Types) >= 30 { 4 } else { 1 + self.dice.below(2) };
        for mut ty in (0..bases).map(|_| self.any_type()).collect::<Vec<_>>() {
            for _ in 0..most - self.dice.below(most) {
                ty = ty.array();
                self.types.push(ty);
            }
        }
    }

    fn any_access(&mut self) -> Access {
        let rare = [Access::Private, Access::Private, Access::Protected, Access::Public];
        if self.dice.percent(25) { self.dice.one_of(&rare) } else { Access::Package }
    }

    fn fields(&mut self, owner: ClassId) {
        let most = self.production.fields;
        for _ in 0..most - self.dice.below(most + 1).min(self.dice.below(most + 1)) {
            let value_type = self.type_where(|_, ty| ty.has_constants()).unwrap_or(Type::INT);
            let ty = if self.dice.percent(35) { self.any_type() } else { value_type };
            let may_hide = self.dice.percent(if self.audience.quirks { 50 } else { 12 });
            let is_final = ty.has_constants() && self.dice.percent(15);
            // A constant is folded without a look-up, so nothing may hide it.
            let mut names = (0..).map(|nth| {
                if is_final {
                    Name::nth(&["max"], self.table.fields.len())
                } else {
                    Name::nth(NAMES, nth)
                }
            });
            let name = names.find(|&name| {
                let hidden = self.table.fields_named(owner, name).next();
                hidden.is_none_or(|hidden| may_hide && self.table[hidden].owner != owner)
            });
            let mut variable = self.variable(name.expect("names do not run out"), ty);
            let is_static = self.dice.percent(self.production.static_chance);
            self.enter_initialiser(owner, is_static, FieldId(self.table.fields.len()));
            // Any other initialiser waits until all the fields that its names could mean are there.
            let initial = is_final.then(|| self.assigned(ty, 1)).filter(|it| it.constant.is_some());
            variable.is_final = is_final;
            variable.constant = initial.as_ref().and_then(|it| Some(it.constant.clone()?.to(ty)));
            let access = self.any_access();
            let field = self.table.add_field(Field { owner, variable, access, is_static, initial });
            self.table[owner].parts.push(Part::Field(field));
        }
    }

    fn parameter_types(&mut self, count: usize) -> Vec<Type> {
        (0..count).map(|_| self.any_type()).collect()
    }

    /// The methods of one name: overloads, each declared by some classes.
    fn family(&mut self, nth: usize) {
        let result = if self.dice.percent(20) { Type::VOID } else { self.any_type() };
        let usual_count = self
            .dice
            .below(self.production.parameters + 1)
            .max(usize::from(self.production.overloads > 1));
        let is_usually_static = self.dice.percent(self.production.static_chance);
        let throws = self.dwells_on(Topic::Jumps) && self.dice.percent(50);
        let mut lists: Vec<Vec<Type>> = Vec::new();
        for _ in 0..self.production.overloads {
            // Rivals that differ in one place are the hard ones to choose between.
            let mut parameters =
                lists.last().cloned().unwrap_or_else(|| self.parameter_types(usual_count));
            match self.dice.below(parameters.len() * 4 + 1) / 4 {
                at if at < parameters.len() => parameters[at] = self.any_type(),
                _ if lists.is_empty() => {}
                _ => parameters.push(self.any_type()),
            }
            if lists.contains(&parameters) {
                continue;
            }
            lists.push(parameters.clone());
            let signature = Signature {
                name: Name::new(METHODS[nth]),
                parameters,
                result,
                access: self.any_access(),
                is_static: is_usually_static != self.dice.percent(10),
                throws,
                rank: nth + 1,
            };
            self.declarers(signature);
        }
    }

    fn declarers(&mut self, mut signature: Signature) {
        let classes = self.table.own_classes();
        let count = classes.clone().count();
        let Some(first) =
            classes.clone().nth(self.dice.below(count) * self.dice.below(count) / count.max(1))
        else {
            return;
        };
        let is_virtual = !signature.is_static && signature.access != Access::Private;
        let has_children = classes.clone().any(|class| self.table[class].parent == Some(first));
        let may_be_abstract =
            is_virtual && has_children && self.table[first].parent == Some(OBJECT);
        let is_abstract = may_be_abstract && self.dice.percent(20);
        self.table[first].is_abstract |= is_abstract;
        let chance = if is_virtual || self.audience.quirks { 60 } else { 15 };
        for owner in classes.filter(|&class| class >= first) {
            let must = owner == first || is_abstract && self.table[owner].parent == Some(first);
            if !must && !self.dice.percent(chance) {
                continue;
            }
            // Later classes never have wider results, so every override is covariant.
            let result = signature.result;
            if owner != first && result.is_reference() && self.dice.percent(30) {
                let narrower = self.type_where(|table, ty| table.widens(ty, result));
                signature.result = narrower.unwrap_or(result);
            }
            let method = self.unwritten(owner, signature.clone());
            if is_abstract && owner == first {
                self.table[method].code = Code::Abstract;
            }
        }
    }

    fn unwritten(&mut self, owner: ClassId, signature: Signature) -> MethodId {
        let code = Code::Written { parameters: Vec::new(), first: None, body: Block::new() };
        self.table.add_method(Method { owner, signature, code })
    }

    fn library_overrides(&mut self, class: ClassId) {
        for native in [Native::ToString, Native::HashCode, Native::GetMessage, Native::Equals] {
            let method = &self.table[native.id()];
            if self.table.derives(class, method.owner)
                && self.dice.percent(self.production.override_chance)
            {
                self.unwritten(class, method.signature.clone());
            }
        }
    }

    fn constructors(&mut self, class: ClassId) {
        let Self { production, .. } = *self;
        let mut lists: Vec<Vec<Type>> = Vec::new();
        for _ in 0..=self
            .dice
            .below(production.constructors)
            .max(self.dice.below(production.constructors))
        {
            let count = if production.constructors > 0 {
                self.dice.below(production.parameters + 1)
            } else {
                0
            };
            let parameters = self.parameter_types(count);
            if !lists.contains(&parameters) {
                lists.push(parameters);
            }
        }
        for parameters in lists {
            let signature = Signature {
                name: CONSTRUCTOR,
                parameters,
                result: Type::VOID,
                access: Access::Package,
                is_static: false,
                throws: false,
                rank: usize::MAX,
            };
            self.unwritten(class, signature);
        }
    }
}

/// Code.
impl Builder {
    fn enter_initialiser(&mut self, class: ClassId, is_static: bool, unborn: FieldId) {
        self.here = Context {
            class: Some(class),
            has_this: !is_static,
            rank: usize::MAX,
            unborn: Some(unborn),
            too_young: (!is_static).then_some(class),
            ..Context::default()
        };
    }

    fn initialisers(&mut self, class: ClassId) {
        let mut parts = Vec::new();
        let fields = self.table.all_fields().filter(|&id| self.table[id].owner == class);
        let fields: Vec<FieldId> = fields.collect();
        let block_at = self.dice.below(fields.len() + 1);
        for nth in 0..=fields.len() {
            let unborn = fields.get(nth).copied().unwrap_or(FieldId(usize::MAX));
            if nth == block_at && self.dice.percent(self.production.block_chance) {
                let is_static = self.dice.percent(self.production.static_chance);
                self.enter_initialiser(class, is_static, unborn);
                let start = vec![self.tag(&[])];
                let mut body = self.statements(start, self.production.body, 0);
                if is_static && completes(&body) && self.dice.percent(20) {
                    body.extend(self.failure().into_iter().flatten());
                }
                // An initialiser has to look as if it can end.
                if !completes(&body) {
                    body.truncate(1);
                }
                parts.push(Part::Block { is_static, body });
            }
            let Some(&id) = fields.get(nth) else { break };
            let Variable { ty, is_final, .. } = self.table[id].variable;
            if self.table[id].initial.is_none() && (is_final || self.dice.percent(70)) {
                self.enter_initialiser(class, self.table[id].is_static, id);
                let initial = self.assigned(ty, 1);
                let is_traced = is_final || self.dice.percent(self.production.block_chance);
                let initial =
                    if is_traced && initial.ty == ty { initial.traced() } else { initial };
                let is_constant = is_final && initial.constant.is_some();
                self.table[id].initial =
                    Some(if is_constant { initial.cast(ty).traced() } else { initial });
            }
            parts.push(Part::Field(id));
        }
        self.table[class].parts = parts;
    }

    /// A throw that `javac` does not take for certain.
    fn failure(&mut self) -> Option<Block> {
        let class = self.dice.one_of(&self.exceptions);
        let exception = self.instance(class, 0).filter(|_| !self.table.is_checked(class))?;
        Some(vec![Stmt::If(
            self.expr(Type::BOOLEAN, 0),
            vec![Stmt::Throw(exception)],
            Block::new(),
        )])
    }

    fn body(&mut self, id: MethodId) {
        let Method { owner, ref signature, code: Code::Written { .. } } = self.table[id] else {
            return;
        };
        let (signature, is_constructor) = (signature.clone(), signature.name == CONSTRUCTOR);
        self.here = Context {
            class: Some(owner),
            rank: signature.rank.saturating_sub(1),
            too_young: is_constructor.then_some(owner),
            result: Some(signature.result),
            may_throw_checked: signature.throws,
            ..Context::default()
        };
        let parameters: Vec<_> = signature.parameters.iter().map(|&ty| self.declare(ty)).collect();
        let first = is_constructor.then(|| self.first_call(id));
        self.here.has_this = !signature.is_static;
        let mut body = Block::new();
        if !is_constructor || self.production.constructors > 0 {
            body.push(self.entry(&parameters));
            let inherited = self.inherited_call(id).filter(|_| self.dice.percent(40));
            let count = self.production.body - self.dice.below(self.production.body + 1) / 2;
            let nesting =
                self.production.nesting - usize::from(!self.dwells_on(Topic::Jumps)) as i32;
            // A subclass may override what a constructor calls, and is not ready for it.
            if is_constructor && self.dice.percent(60) {
                body.extend(self.own_call().map(Stmt::Do));
            }
            body = self.statements(body, count, nesting);
            match (inherited, signature.result) {
                _ if !completes(&body) => {}
                (inherited, Type::VOID) => body.extend(inherited.map(Stmt::Do)),
                (Some(call), result) if self.is_a(call.ty, result) => {
                    body.push(Stmt::Return(Some(call)))
                }
                (_, result) => body.push(Stmt::Return(Some(self.assigned(result, 1)))),
            }
        }
        self.table[id].code = Code::Written { parameters, first, body };
    }

    fn own_call(&mut self) -> Option<Expr> {
        let class = self.here.class?;
        let methods =
            METHODS.iter().flat_map(|name| self.table.methods_named(class, Name::new(name)));
        let aim = self.dice.pick(methods.collect::<Vec<_>>().into_iter())?;
        self.call_on(Receiver::Implicit, class, aim, 0)
    }

    /// `super.m(…)` in `m`.
    fn inherited_call(&mut self, id: MethodId) -> Option<Expr> {
        let parent = self.table[self.table[id].owner].parent.filter(|_| self.here.has_this)?;
        (self.table[id].signature.name != CONSTRUCTOR).then_some(())?;
        self.call_on(Receiver::Super, parent, id, 0)
    }

    /// `this(…)` goes only to an earlier constructor, so that there is no cycle.
    fn first_call(&mut self, id: MethodId) -> Construction {
        let class = self.table[id].owner;
        let parent = self.table[class].parent.unwrap_or(OBJECT);
        if self.dice.percent(60)
            && let Some(call) =
                self.retry(|b| b.construction(class, 1).filter(|it| it.constructor < Some(id)))
        {
            return call;
        }
        let is_plain = library::has(parent) && self.production.constructors == 0;
        self.retry(|b| b.construction(parent, 1)).filter(|_| !is_plain).unwrap_or_else(|| {
            // Arguments of exactly the declared types are never ambiguous.
            let constructor = self.table.methods_named(parent, CONSTRUCTOR).first().copied();
            let types =
                constructor.map_or(Vec::new(), |it| self.table[it].signature.parameters.clone());
            let arguments = types.into_iter().map(|ty| self.exactly(ty, 0)).collect();
            Construction { class: parent, constructor, arguments }
        })
    }
}
