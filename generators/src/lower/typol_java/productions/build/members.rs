//! Fields, calls and `new`, reached in each way that Java has.

use super::super::library::{self, Native, OBJECT};
use super::super::table::{Access, CONSTRUCTOR, ClassId, Code, FieldId, MethodId, Type};
use super::super::tree::{Construction, Expr, Kind, Place, Receiver};
use super::Builder;

impl Builder {
    /// A way to a member of `owner`, and the class in which `javac` then looks for it.
    fn receiver(
        &mut self,
        owner: ClassId,
        is_static: bool,
        depth: i32,
    ) -> Option<(Receiver, ClassId)> {
        let table = &self.table;
        let heir = self.here.class.filter(|&class| table.derives(class, owner));
        if let Some(class) = heir.filter(|_| is_static || self.here.has_this) {
            let parent = table[class].parent.filter(|_| class != owner && self.here.has_this);
            match (self.dice.below(8), parent) {
                (5..=6, Some(parent)) => return Some((Receiver::Super, parent)),
                (0..=4, _) => return Some((Receiver::Implicit, class)),
                _ => {}
            }
        }
        let heirs = table.own_classes().filter(|&class| table.derives(class, owner));
        let class = self.dice.pick(heirs).unwrap_or(owner);
        if is_static && !self.dice.percent(20) {
            let is_obscured = self.here.taken.contains(&table[class].name);
            return (!is_obscured).then_some((Receiver::Class(class), class));
        }
        let object = match self.dice.below(4) {
            0 => self.exactly(Type::of(owner), depth),
            1 => self.expr(Type::of(class), depth),
            _ => self.expr(Type::of(owner), depth),
        };
        // A body that always throws would hide the rest of its class.
        let (class, is_doomed) = (object.ty.class(), object.is_null() && self.here.class.is_some());
        (!is_doomed).then_some((Receiver::Value(Box::new(object)), class))
    }

    /// Whether this code may use a member of `owner` that it finds from `class`.
    fn may_use(&self, access: Access, owner: ClassId, class: ClassId) -> bool {
        access != Access::Private || self.here.class == Some(owner) && class == owner
    }

    pub(super) fn field(&mut self, ty: Type, depth: i32, is_target: bool) -> Option<Expr> {
        let suitable = self.table.all_fields().filter(|&id| {
            let variable = &self.table[id].variable;
            self.is_a(variable.ty, ty) && !(is_target && variable.is_final)
        });
        let id = self.dice.pick(suitable.collect::<Vec<_>>().into_iter())?;
        let (receiver, class) =
            self.receiver(self.table[id].owner, self.table[id].is_static, depth)?;
        self.access(receiver, class, id)
    }

    /// The field, if that is what its name means after this receiver.
    pub(super) fn access(&self, receiver: Receiver, class: ClassId, id: FieldId) -> Option<Expr> {
        let (field, name) = (&self.table[id], self.table[id].variable.name);
        let is_early = self.here.unborn.is_some_and(|unborn| id >= unborn);
        let (is_legal, is_plain) = match receiver {
            Receiver::Implicit => (!is_early && !self.here.taken.contains(&name), true),
            Receiver::Class(_) => (true, true),
            _ => (true, false),
        };
        let is_found = self.table.fields_named(class, name).next() == Some(id);
        (is_legal && is_found && self.may_use(field.access, field.owner, class)).then(|| Expr {
            kind: Kind::Read(Place::Field(receiver, id)),
            ty: field.variable.ty,
            constant: field.variable.constant.clone().filter(|_| is_plain),
        })
    }

    pub(super) fn call(&mut self, ty: Type, depth: i32) -> Option<Expr> {
        let suitable = self.table.all_methods().filter(|&id| {
            let signature = &self.table[id].signature;
            (1..=self.here.rank).contains(&signature.rank)
                && signature.name != CONSTRUCTOR
                && self.is_a(signature.result, ty)
        });
        let aim = self.dice.pick(suitable.collect::<Vec<_>>().into_iter())?;
        let (receiver, class) =
            self.receiver(self.table[aim].owner, self.table[aim].signature.is_static, depth)?;
        self.call_on(receiver, class, aim, depth)
    }

    /// A call with arguments that suit `aim`, of whichever overload `javac` then picks.
    pub(super) fn call_on(
        &mut self,
        receiver: Receiver,
        class: ClassId,
        aim: MethodId,
        depth: i32,
    ) -> Option<Expr> {
        let (id, arguments) = self.resolve(class, aim, depth)?;
        let method = &self.table[id];
        let is_legal = match receiver {
            Receiver::Implicit => method.signature.is_static || self.here.has_this,
            Receiver::Class(_) => method.signature.is_static,
            Receiver::Super => !matches!(method.code, Code::Abstract),
            Receiver::Value(_) => true,
        };
        (is_legal && (self.here.may_throw_checked || !method.signature.throws))
            .then(|| Expr::new(Kind::Call(receiver, id, arguments), method.signature.result))
    }

    fn resolve(
        &mut self,
        class: ClassId,
        aim: MethodId,
        depth: i32,
    ) -> Option<(MethodId, Vec<Expr>)> {
        let signature = self.table[aim].signature.clone();
        let arguments: Vec<Expr> =
            signature.parameters.iter().map(|&ty| self.argument(ty, depth)).collect();
        let types: Vec<Type> = arguments.iter().map(|argument| argument.ty).collect();
        let mut rivals = self.table.methods_named(class, signature.name);
        rivals.retain(|&id| {
            self.may_use(self.table[id].signature.access, self.table[id].owner, class)
        });
        Some((self.table.most_specific(&rivals, &types)?, arguments))
    }

    pub(super) fn library_call(&mut self, ty: Type, depth: i32) -> Option<Expr> {
        let native = match ty {
            Type::INT => Native::HashCode,
            Type::BOOLEAN => Native::Equals,
            Type::STRING => self.dice.one_of(&[Native::ToString, Native::GetMessage]),
            _ => return None,
        };
        let owner = Type::of(self.table[native.id()].owner);
        let ty = self.type_where(|table, it| it.is_reference() && table.widens(it, owner))?;
        let object =
            if self.dice.percent(20) { self.exactly(owner, depth) } else { self.expr(ty, depth) };
        if native == Native::Equals && self.dice.percent(30) {
            return Some(self.equals(object.clone(), object));
        }
        let class = object.ty.class();
        self.call_on(Receiver::Value(Box::new(object)), class, native.id(), depth)
    }

    pub(super) fn equals(&self, left: Expr, right: Expr) -> Expr {
        let call = Kind::Call(Receiver::Value(Box::new(left)), Native::Equals.id(), vec![right]);
        Expr::new(call, Type::BOOLEAN)
    }

    pub(super) fn new_object(&mut self, ty: Type, depth: i32) -> Option<Expr> {
        let class = if self.dice.percent(20) { ty } else { self.subtype(ty) }.class();
        self.is_a(Type::of(class), ty).then(|| self.instance(class, depth))?
    }

    pub(super) fn instance(&mut self, class: ClassId, depth: i32) -> Option<Expr> {
        let is_too_young = self.here.too_young.is_some_and(|first| class >= first);
        (!self.table[class].is_abstract && !is_too_young && class != library::STRING)
            .then_some(())?;
        Some(Expr::new(Kind::New(self.construction(class, depth)?), Type::of(class)))
    }

    pub(super) fn construction(&mut self, class: ClassId, depth: i32) -> Option<Construction> {
        if library::has(class) {
            let has_message = class != OBJECT && self.dice.percent(65);
            let arguments = Vec::from_iter(has_message.then(|| self.expr(Type::STRING, depth)));
            return Some(Construction { class, constructor: None, arguments });
        }
        let aim = self.dice.pick(self.table.methods_named(class, CONSTRUCTOR).into_iter())?;
        let (constructor, arguments) = self.resolve(class, aim, depth)?;
        Some(Construction { class, constructor: Some(constructor), arguments })
    }
}
