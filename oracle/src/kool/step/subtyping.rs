//! The dynamic type checks (L713–752). `subtype` is false only where a chain of classes reaches
//! `Object`; for any other mismatch it has no rule.

use crate::contract::World;
use crate::kool::code::{NodeId, Op, Shape, TypeId, Types};
use crate::kool::machine::{Config, Fired, Item, Object, TypeLists, Value};
use crate::kool::rules::Rule;
use crate::kool::stuck::Stuck;

impl TypeLists {
    /// The whole of each list, as its head and its tail. The parameters change sides.
    pub(in crate::kool) fn both(self, types: &Types) -> [(TypeId, &[TypeId]); 2] {
        let [(takes, gives), (given, wanted)] =
            [self.from, self.to].map(|ty| types.signature(ty).unwrap_or((&[], ty)));
        [(gives, given), (wanted, takes)]
    }

    /// What is left of each list: its first type if it has one, and its length.
    fn rest(self, types: &Types) -> [(Option<TypeId>, usize); 2] {
        let at = self.at as usize;
        self.both(types).map(|(head, tail)| match at {
            0 => (Some(head), tail.len() + 1),
            _ => (tail.get(at - 1).copied(), tail.len() + 1 - at),
        })
    }

    /// `subtype` of these lists. A list of one type is that type.
    fn item(self, types: &Types) -> Item {
        match self.rest(types) {
            [(Some(from), 1), (Some(to), 1)] => Item::Subtype { from, to },
            _ => Item::Subtypes(self),
        }
    }
}

impl Config<'_> {
    /// Ends a rule that rewrites to `subtype(from, to) ~> true? ~> value`.
    #[inline]
    pub(in crate::kool) fn check(
        &mut self,
        node: NodeId,
        from: TypeId,
        to: TypeId,
        value: Value,
        rule: Rule,
    ) -> Fired {
        self.thread.operands.push(Some(value));
        self.thread.k.push(Item::Guard { node, from, to });
        self.becomes(Item::Subtype { from, to }, rule)
    }

    /// L715–725
    #[inline]
    pub(in crate::kool) fn subtype(&mut self, from: TypeId, to: TypeId) -> Fired {
        if from == to {
            return self.value(Value::Bool(true), Rule::SubtypeSame);
        }
        let types = &self.code.types;
        match (types.shape(from), types.shape(to)) {
            (Shape::Class(_), Shape::Class(_)) if from == TypeId::OBJECT => {
                self.value(Value::Bool(false), Rule::SubtypeObject)
            }
            (Shape::Class(_), Shape::Class(_)) => {
                let class = self.classes[from.index()].ok_or(Stuck::UnknownClass)?;
                self.becomes(Item::Subtype { from: self.code[class].base, to }, Rule::SubtypeBase)
            }
            (Shape::Function { .. }, Shape::Function { .. }) => {
                self.becomes(TypeLists { from, to, at: 0 }.item(types), Rule::SubtypeFunction)
            }
            _ => Err(Stuck::IncomparableTypes.into()),
        }
    }

    /// L730
    pub(super) fn subtype_list(&mut self, lists: TypeLists) -> Fired {
        let [(Some(from), 2..), (Some(to), _)] = lists.rest(&self.code.types) else {
            return Err(Stuck::IncomparableTypes.into());
        };
        self.thread.k.push(Item::AndSubtypes(TypeLists { at: lists.at + 1, ..lists }));
        self.becomes(Item::Subtype { from, to }, Rule::SubtypeList)
    }

    /// The answer of a `subtype` or of a cast's `instanceOf` goes to the item that waits for it.
    #[inline]
    pub(super) fn conclude(&mut self, waiting: Item, holds: bool) -> Fired {
        let code = self.code;
        if let (Item::Guard { node, .. }, false) = (waiting, holds) {
            let cast = matches!(code[node].op, Op::Cast(_));
            return Err(if cast { Stuck::FailedCast } else { Stuck::NotASubtype }.into());
        }
        self.thread.k.pop();
        match waiting {
            Item::Guard { .. } if let Some(Some(value)) = self.thread.operands.pop() => {
                self.value(value, Rule::Guard)
            }
            Item::AndSubtypes(rest) if holds => {
                self.becomes(rest.item(&code.types), Rule::SubtypeAnd)
            }
            Item::AndSubtypes(_) => Ok(Rule::SubtypeAnd),
            Item::Catch(node) => self.becomes(Item::Caught { node, holds }, Rule::Cool),
            _ => unreachable!("nothing else waits for a value"),
        }
    }

    /// L738–745. It is a partial function, and a rule that needs a missing case does not apply.
    #[inline]
    pub(in crate::kool) fn unsafe_cast(
        &self,
        value: Value,
        ty: TypeId,
        world: &mut World,
    ) -> Result<Value, Stuck> {
        let (cast, rule) = match value {
            Value::Object(object) if self.code.types.is_class(ty) => {
                (Value::Object(Object { class: ty, ..object }), Rule::RetypeObject)
            }
            Value::Method { method, object, .. } => {
                (Value::Method { ty, method, object }, Rule::RetypeMethod)
            }
            _ if value.ty() == ty => (value, Rule::RetypeSame),
            _ => return Err(Stuck::TypeMismatch),
        };
        world.uses(Rule::TypeOf);
        world.uses(rule);
        Ok(cast)
    }
}
