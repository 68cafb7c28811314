//! Expressions of a wanted type: the table of forms, operators, stores and arrays.

use super::super::Topic::{self, *};
use super::super::table::{LocalId, Type};
use super::super::tree::{Expr, Kind, Place};
use super::super::value::{Binary, Binary::*, Unary, Value};
use super::Builder;

/// `None` if it has no expression of that type. The number is how deep its operands may nest.
pub(super) type Form = fn(&mut Builder, Type, i32) -> Option<Expr>;

pub(super) const FORMS: &[(Topic, usize, Form)] = &[
    (Operators, 12, Builder::binary),
    (Operators, 3, Builder::unary),
    (Operators, 3, Builder::conversion),
    (Operators, 3, Builder::conditional),
    (Operators, 1, |b, ty, depth| Some(b.expr(ty, depth).group())),
    (Strings, 10, Builder::concatenation),
    (Strings, 8, Builder::string_comparison),
    (Strings, 2, Builder::conditional),
    (Stores, 8, Builder::store),
    (Fields, 16, |b, ty, depth| b.field(ty, depth, false)),
    (Arrays, 8, Builder::element),
    (Arrays, 2, |b, ty, depth| Some(b.array(depth).filter(|_| ty == Type::INT)?.length())),
    (Arrays, 6, Builder::new_array),
    (Calls, 16, Builder::call),
    (Objects, 16, Builder::new_object),
    (Types, 6, Builder::cast),
    (Types, 6, Builder::type_test),
    (Types, 3, Builder::identity),
    (Types, 3, Builder::conditional),
    (Library, 16, Builder::library_call),
    (Order, 10, |b, ty, depth| Some(b.expr(ty, depth).traced())),
];

const INDICES: &[i32] = &[0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 2, 3, -1];
const ARITHMETIC: &[Binary] = &[Add, Subtract, Multiply, Divide, Remainder];
const BITS: &[Binary] = &[BitAnd, BitOr, Xor, ShiftLeft, ShiftRight, ShiftUnsigned];
const LOGIC: &[Binary] = &[BitAnd, BitOr, Xor, And, Or, And, Or, Equal, NotEqual];
const RELATIONS: &[Binary] = &[Less, AtMost, Greater, AtLeast, Equal, NotEqual];

impl Builder {
    /// An expression of this primitive type, or of a subtype of this reference type.
    pub(super) fn expr(&mut self, ty: Type, depth: i32) -> Expr {
        for _ in 0..if depth > 0 && !self.dice.percent(25) { 4 } else { 0 } {
            let form = self.form(FORMS);
            if let Some(expr) = form(self, ty, depth - 1).filter(|it| self.is_a(it.ty, ty)) {
                return expr;
            }
        }
        let leaf = self.leaf(ty, depth);
        let is_traced = depth >= 0 && self.dice.percent(self.weight(Order) - 1);
        if is_traced { leaf.traced() } else { leaf }
    }

    pub(super) fn is_a(&self, ty: Type, wanted: Type) -> bool {
        ty == wanted || wanted.is_reference() && self.table.widens(ty, wanted)
    }

    fn leaf(&mut self, ty: Type, depth: i32) -> Expr {
        let locals = self.here.locals.iter().filter(|&&local| self.is_a(self.table[local].ty, ty));
        let locals: Vec<_> = locals.copied().collect();
        if self.dice.percent(if ty.has_constants() { 50 } else { 70 })
            && let Some(local) = self.dice.pick(locals.into_iter())
        {
            return self.read(local);
        }
        let this = self.here.class.filter(|_| self.here.has_this).map(Type::of);
        if let Some(this) = this.filter(|&this| self.is_a(this, ty))
            && self.dice.percent(60)
        {
            return Expr::new(Kind::This, this);
        }
        if depth >= 0
            && self.dice.percent(if self.here.class.is_some() { 35 } else { 8 })
            && let Some(field) = self.field(ty, depth - 1, false)
        {
            return field;
        }
        if ty.has_constants() && (ty != Type::STRING || !self.dice.percent(6)) {
            return self.literal(ty);
        }
        if ty == Type::STRING || depth < -3 || self.dice.percent(5) {
            return Expr::null().cast(ty);
        }
        match self.subtype(ty) {
            Type::STRING => Some(self.literal(Type::STRING)),
            below if below.is_array() => self.new_array(below, depth - 1),
            below => self.new_object(below, depth - 1),
        }
        .unwrap_or_else(|| Expr::null().cast(ty))
    }

    /// A type in play below this one. Those of later classes, which inherit more, come more often.
    pub(super) fn subtype(&mut self, ty: Type) -> Type {
        let below = self.types.iter().copied().filter(|&it| self.is_a(it, ty));
        let below: Vec<Type> = below.collect();
        let nth = self.dice.below(below.len()).max(self.dice.below(below.len()));
        below.get(nth).copied().unwrap_or(ty)
    }

    /// What may be passed for this type, with widening.
    pub(super) fn argument(&mut self, ty: Type, depth: i32) -> Expr {
        match ty {
            Type::INT | Type::DOUBLE if self.dice.percent(25) => {
                let narrower = if self.dice.percent(50) { Type::CHAR } else { Type::INT };
                self.expr(narrower, depth)
            }
            _ if ty.is_reference() && self.dice.percent(6) => Expr::null(),
            _ => self.expr(ty, depth),
        }
    }

    /// What may be assigned to this type, which also narrows a constant.
    pub(super) fn assigned(&mut self, ty: Type, depth: i32) -> Expr {
        match ty {
            Type::CHAR if self.dice.percent(15) => Expr::int(self.dice.between(48, 122)),
            _ => self.argument(ty, depth),
        }
    }

    pub(super) fn exactly(&mut self, ty: Type, depth: i32) -> Expr {
        let expr = self.expr(ty, depth);
        if expr.ty == ty { expr } else { expr.cast(ty) }
    }

    fn number_type(&mut self) -> Type {
        let any = self.dice.one_of(&[Type::INT, Type::INT, Type::CHAR, Type::DOUBLE]);
        self.type_where(|_, ty| ty.is_number()).filter(|_| !self.dice.percent(20)).unwrap_or(any)
    }

    fn whole_type(&mut self) -> Type {
        if self.number_type() == Type::CHAR { Type::CHAR } else { Type::INT }
    }

    /// An operator with a result of this type, and types for its operands.
    pub(super) fn operation(&mut self, result: Type) -> Option<(Type, Binary, Type)> {
        let (left, operators, right) = match result {
            Type::INT if self.dice.percent(50) => (self.whole_type(), BITS, self.whole_type()),
            Type::INT => (self.whole_type(), ARITHMETIC, self.whole_type()),
            Type::DOUBLE if self.dice.percent(50) => (self.number_type(), ARITHMETIC, result),
            Type::DOUBLE => (result, ARITHMETIC, self.number_type()),
            Type::BOOLEAN if self.dice.percent(35) => (result, LOGIC, result),
            Type::BOOLEAN => (self.number_type(), RELATIONS, self.number_type()),
            _ => return None,
        };
        Some((left, self.dice.one_of(operators), right))
    }

    fn binary(&mut self, ty: Type, depth: i32) -> Option<Expr> {
        let Some((left, operator, right)) = self.operation(ty) else {
            return self.concatenation(ty, depth);
        };
        let (left, right) = (self.expr(left, depth), self.expr(right, depth));
        // Whether a logical operator evaluates its right operand shows only in an effect.
        let is_traced = right.ty == Type::BOOLEAN && self.dice.percent(40);
        Some(left.binary(operator, if is_traced { right.traced() } else { right }))
    }

    /// An operator that takes a number or a boolean, and gives this type.
    pub(super) fn unary_operation(&mut self, result: Type) -> Option<(Unary, Type)> {
        let operators =
            [Unary::Minus, Unary::Plus, Unary::Minus, Unary::Complement, Unary::Complement];
        Some(match result {
            Type::INT => (self.dice.one_of(&operators), self.whole_type()),
            Type::DOUBLE => (self.dice.one_of(&operators[..3]), result),
            Type::BOOLEAN => (Unary::Not, result),
            _ => return None,
        })
    }

    fn unary(&mut self, ty: Type, depth: i32) -> Option<Expr> {
        let (operator, operand) = self.unary_operation(ty)?;
        Some(self.expr(operand, depth).unary(operator))
    }

    fn conversion(&mut self, ty: Type, depth: i32) -> Option<Expr> {
        let any = self.dice.one_of(&[Type::INT, Type::DOUBLE, Type::CHAR]);
        let from = if ty.is_number() { any } else { ty };
        ty.has_constants().then(|| self.expr(from, depth).cast(ty))
    }

    fn conditional(&mut self, ty: Type, depth: i32) -> Option<Expr> {
        let test = self.expr(Type::BOOLEAN, depth);
        let [one, other] =
            [(); 2].map(|()| if self.dice.percent(60) { self.subtype(ty) } else { ty });
        let (mut one, mut other) = (self.expr(one, depth), self.assigned(other, depth));
        let joined = self.table.join(one.ty, other.ty);
        if self.dice.percent(50) {
            std::mem::swap(&mut one, &mut other);
        }
        let choice = test.choose(one, other, joined.unwrap_or(ty));
        Some(if joined.is_none() && ty.is_reference() { choice.cast(ty) } else { choice })
    }

    fn concatenation(&mut self, ty: Type, depth: i32) -> Option<Expr> {
        let text = (ty == Type::STRING).then(|| self.expr(ty, depth))?;
        let other = self.spellable(depth);
        Some(if self.dice.percent(35) { other.binary(Add, text) } else { text.binary(Add, other) })
    }

    /// Two ways to one text, or to two, which may or may not be one string.
    fn string_comparison(&mut self, ty: Type, depth: i32) -> Option<Expr> {
        let left = (ty == Type::BOOLEAN).then(|| self.expr(Type::STRING, depth + 1))?;
        let right = match &left.constant {
            Some(Value::Text(text)) if self.dice.percent(60) => {
                let text = String::from_utf16(&text.units).ok()?;
                let is_plain = text.bytes().all(|byte| byte.is_ascii_alphanumeric());
                let (head, tail) =
                    is_plain.then(|| text.split_at(self.dice.below(text.len() + 1)))?;
                let head = if self.dice.percent(40) {
                    Expr::text(head).traced()
                } else {
                    Expr::text(head)
                };
                head.binary(Add, Expr::text(tail))
            }
            _ if self.dice.percent(50) => left.clone(),
            _ => self.expr(Type::STRING, depth),
        };
        Some(if self.dice.percent(35) {
            self.equals(left, right)
        } else {
            left.binary(self.dice.one_of(&[Equal, Equal, NotEqual]), right)
        })
    }

    /// A reference that can be cast to this type, or compared with one.
    fn relative(&mut self, ty: Type, depth: i32) -> Expr {
        let relative = self.type_where(|table, it| it.is_reference() && table.related(it, ty));
        let relative = relative.filter(|_| !self.dice.percent(25)).unwrap_or(Type::OBJECT);
        let expr = self.expr(relative, depth);
        if self.table.related(expr.ty, ty) && !self.dice.percent(25) {
            expr
        } else {
            expr.cast(relative)
        }
    }

    fn cast(&mut self, ty: Type, depth: i32) -> Option<Expr> {
        ty.is_reference().then(|| self.relative(ty, depth).cast(ty))
    }

    fn type_test(&mut self, ty: Type, depth: i32) -> Option<Expr> {
        let tested = self.type_where(|_, it| it.is_reference() && ty == Type::BOOLEAN)?;
        Some(self.relative(tested, depth).instance_of(tested))
    }

    fn identity(&mut self, ty: Type, depth: i32) -> Option<Expr> {
        let left = self.type_where(|_, it| it.is_reference() && ty == Type::BOOLEAN)?;
        let left = self.expr(left, depth);
        let right =
            if self.dice.percent(25) { Expr::null() } else { self.relative(left.ty, depth) };
        let operator = self.dice.one_of(&[Equal, NotEqual]);
        Some(if self.dice.percent(30) {
            right.binary(operator, left)
        } else {
            left.binary(operator, right)
        })
    }
}

/// Stores.
impl Builder {
    pub(super) fn store(&mut self, ty: Type, depth: i32) -> Option<Expr> {
        let Expr { kind: Kind::Read(place), ty, .. } = self.retry(|b| b.target(ty, depth))? else {
            return None;
        };
        if ty.is_number() && self.dice.percent(30) {
            let (by, is_prefix) = (self.dice.one_of(&[1, -1]), self.dice.percent(50));
            return Some(Expr::new(Kind::Step { place, by, is_prefix }, ty));
        }
        let compound = self.compound(ty).filter(|_| self.dice.percent(65));
        let right = match compound {
            Some((_, Type::STRING)) => self.spellable(depth),
            Some((_, right)) => self.expr(right, depth),
            None => self.assigned(ty, depth),
        };
        Some(Expr::new(Kind::Assign(place, compound.map(|it| it.0), Box::new(right)), ty))
    }

    /// An operator that can update a variable of this type, and a type for its right side.
    pub(super) fn compound(&mut self, ty: Type) -> Option<(Binary, Type)> {
        Some(match ty {
            Type::INT | Type::CHAR if self.dice.percent(40) => {
                (self.dice.one_of(BITS), self.whole_type())
            }
            Type::BOOLEAN => (self.dice.one_of(&BITS[..3]), ty),
            Type::STRING => (Add, ty),
            _ if !ty.is_number() => return None,
            _ if self.dice.percent(25) => (self.dice.one_of(ARITHMETIC), Type::DOUBLE),
            _ => (self.dice.one_of(ARITHMETIC), self.number_type()),
        })
    }

    fn target(&mut self, ty: Type, depth: i32) -> Option<Expr> {
        let elements = if self.dwells_on(Arrays) { 3 } else { 1 };
        match self.dice.below(3 + elements) {
            0 => {
                let local = self.dice.pick(self.here.locals.iter().copied().filter(|local| {
                    let variable = &self.table[*local];
                    variable.ty == ty && !variable.is_final && !self.here.read_only.contains(local)
                }))?;
                Some(self.read(local))
            }
            1..=2 => self.field(ty, depth, true),
            _ => self.element(ty, depth),
        }
    }
}

/// Arrays.
impl Builder {
    fn array(&mut self, depth: i32) -> Option<Expr> {
        let ty = self.type_where(|_, ty| ty.is_array())?;
        Some(self.expr(ty, depth))
    }

    fn element(&mut self, ty: Type, depth: i32) -> Option<Expr> {
        let wanted = ty.array();
        self.types.contains(&wanted).then_some(())?;
        let holds = |local: &LocalId| {
            let own = self.table[*local].ty;
            own.dimensions >= wanted.dimensions
                && self.is_a(Type { dimensions: wanted.dimensions, ..own }, wanted)
        };
        let holders: Vec<_> = self.here.locals.iter().copied().filter(holds).collect();
        let mut array = match self.dice.pick(holders.into_iter()).filter(|_| !self.dice.percent(25))
        {
            Some(local) => self.read(local),
            None => self.expr(wanted, depth),
        };
        while array.ty.dimensions > wanted.dimensions && !self.is_a(array.ty, wanted) {
            array = array.at(self.small(INDICES, depth));
        }
        // A store through the wider type is one that the run has to check.
        if array.ty != wanted && self.dice.percent(70) {
            array = array.cast(wanted);
        }
        Some(array.at(self.small(INDICES, depth)))
    }

    /// An index or a size, which is mostly one of these.
    fn small(&mut self, usual: &[i32], depth: i32) -> Expr {
        let value = self.dice.one_of(usual);
        match self.dice.below(20) {
            19 if depth >= 0 => self.expr(Type::INT, depth),
            18 if depth >= 0 => self.expr(Type::INT, depth + 1).binary(BitAnd, Expr::int(1)),
            17 => Expr::int(value).cast(Type::CHAR),
            _ if self.dice.percent(2 * (self.weight(Order) - 1)) => Expr::int(value).traced(),
            _ => Expr::int(value),
        }
    }

    fn new_array(&mut self, ty: Type, depth: i32) -> Option<Expr> {
        let ty = self.type_where(|table, it| it.is_array() && table.widens(it, ty))?;
        let kind = if depth < -2 || self.dice.percent(50) {
            let count = ty.dimensions
                - if self.dice.percent(30) { self.dice.below(ty.dimensions) } else { 0 };
            let usual = [2, 2, 2, 2, 2, 2, 3, 3, 3, 1, 1, 0, 0, -1, -2];
            Kind::NewArray((0..count).map(|_| self.small(&usual, depth)).collect())
        } else {
            let count = self.dice.one_of(&[2, 2, 2, 1, 3, 0]);
            let elements = (0..count).map(|_| self.assigned(ty.element(), depth)).collect();
            Kind::Elements { elements, is_bare: self.dice.percent(75) }
        };
        Some(Expr::new(kind, ty))
    }

    pub(super) fn place_of(store: &Expr) -> Option<&Place> {
        match &store.kind {
            Kind::Assign(place, ..) | Kind::Step { place, .. } => Some(place),
            _ => None,
        }
    }
}
