//! Loops over lists and series, which print many values from few tokens.

use super::super::library;
use super::super::table::Type;
use super::super::tree::{Block, Expr, Kind, Stmt};
use super::super::value::Binary;
use super::Builder;
use super::stmt::assign;

impl Builder {
    fn list(&mut self, elements: Vec<Expr>, block: &mut Block) -> Expr {
        let ty = elements[0].ty.array();
        let local = self.declare(ty);
        block.push(Stmt::Declare(
            local,
            Some(Expr::new(Kind::Elements { elements, is_bare: true }, ty)),
        ));
        self.read(local)
    }

    fn literals(&mut self, ty: Type, count: i32, block: &mut Block) -> Expr {
        // The pairs have equal operands among them anyway, so no literal is repeated on purpose.
        let elements = (0..count).map(|_| self.fresh_literal(ty)).collect();
        self.list(elements, block)
    }

    /// One operation on each value of a list, or on each pair from two.
    pub(super) fn grid(&mut self) -> Option<Block> {
        let ty = self.dice.one_of(&[
            Type::INT,
            Type::INT,
            Type::BOOLEAN,
            Type::BOOLEAN,
            Type::DOUBLE,
            Type::CHAR,
        ]);
        let mut block = Block::new();
        if self.dice.percent(20) {
            let unary =
                self.unary_operation(ty).filter(|_| ty == Type::BOOLEAN || self.dice.percent(50));
            let from =
                unary.map_or(self.dice.one_of(&[Type::DOUBLE, Type::INT, Type::CHAR]), |it| it.1);
            let list = self.literals(from, 5, &mut block);
            let each = self.counting(5, |b, index| {
                let operand = list.at(index);
                Some(vec![b.show(match unary {
                    Some((operator, _)) => operand.unary(operator),
                    None => operand.cast(ty),
                })])
            });
            block.push(each?);
            return Some(block);
        }
        if ty.is_number() && self.dice.percent(15) {
            let list = self.literals(ty, 5, &mut block);
            let (by, is_prefix) = (self.dice.one_of(&[1, -1]), self.dice.percent(35));
            let each = self.counting(5, |b, index| {
                let element = list.at(index);
                let Kind::Read(place) = element.kind.clone() else { return None };
                let step = Expr::new(Kind::Step { place, by, is_prefix }, ty);
                Some([step, element].map(|it| b.show(it)).into())
            });
            block.push(each?);
            return Some(block);
        }
        let operation = self.operation(ty).filter(|_| !self.dice.percent(25));
        let (left, operator, right) =
            operation.or_else(|| self.compound(ty).map(|it| (ty, it.0, it.1)))?;
        let count = if left == Type::BOOLEAN { 3 } else { 4 };
        let lefts = self.literals(left, count, &mut block);
        let rights =
            if left == right { lefts.clone() } else { self.literals(right, count, &mut block) };
        let may_throw = matches!(operator, Binary::Divide | Binary::Remainder)
            && left.promoted(right) == Type::INT;
        let rows = self.counting(count, |b, row| {
            let columns = b.counting(count, |b, column| {
                let (left, right) = (lefts.at(row), rights.at(column));
                let body = if operation.is_some() {
                    vec![b.show(left.binary(operator, right))]
                } else {
                    let local = b.declare(ty);
                    let update = assign(local, Some(operator), right, ty);
                    let shown = if ty == Type::CHAR { update.cast(Type::INT) } else { update };
                    vec![Stmt::Declare(local, Some(left)), b.show(shown)]
                };
                let clauses = vec![b.reporting(library::named("ArithmeticException"))];
                Some(if may_throw {
                    vec![Stmt::Try { body, clauses, finally: None }]
                } else {
                    body
                })
            });
            Some(vec![columns?])
        });
        block.push(rows?);
        Some(block)
    }

    /// A store into a new array, perhaps through a wider type, and then every element.
    pub(super) fn sweep(&mut self) -> Option<Block> {
        let declared = self.type_where(|_, ty| ty.is_array())?;
        let made =
            Some(self.subtype(declared)).filter(|it| it.dimensions == declared.dimensions)?;
        let sizes: Vec<i32> =
            (0..made.dimensions).map(|_| self.dice.one_of(&[2, 2, 1, 3])).collect();
        let new = Kind::NewArray(sizes.iter().map(|&size| Expr::int(size)).collect());
        let local = self.declare(declared);
        let mut target = self.read(local);
        for &size in &sizes {
            target = target.at(Expr::int(self.dice.between(0, size - 1)));
        }
        let Expr { kind: Kind::Read(place), ty, .. } = target else { return None };
        let store = Kind::Assign(place, None, Box::new(self.assigned(ty, 0)));
        Some(vec![
            Stmt::Declare(local, Some(Expr::new(new, made))),
            Stmt::Do(Expr::new(store, ty)),
            self.each_element(self.read(local), &sizes)?,
        ])
    }

    fn each_element(&mut self, path: Expr, sizes: &[i32]) -> Option<Stmt> {
        let Some((&size, inner)) = sizes.split_first() else {
            return Some(Stmt::println(match path.ty {
                Type::CHAR => path.cast(Type::INT),
                ty if ty.has_constants() => path,
                _ => path.binary(Binary::Equal, Expr::null()),
            }));
        };
        self.counting(size, |b, index| Some(vec![b.each_element(path.at(index), inner)?]))
    }

    /// A geometric or an arithmetic series of doubles.
    pub(super) fn decimals(&mut self) -> Block {
        let (local, first) = (self.declare(Type::DOUBLE), self.any_double());
        let (operator, step) = match self.dice.below(6) {
            0 => (Binary::Add, first),
            1 => (
                Binary::Add,
                (first.abs().next_up() - first.abs()) * f64::from(self.dice.between(1, 9)),
            ),
            2 => (Binary::Multiply, f64::from(self.dice.between(11, 99)) / 10.0),
            3 => (Binary::Divide, self.dice.one_of(&[2.0, 10.0, 3.0])),
            _ => (Binary::Multiply, self.dice.one_of(&[2.0, 10.0, 3.0])),
        };
        let mut block = vec![Stmt::Declare(local, Some(self.spelled(first)))];
        let update = assign(local, Some(operator), self.spelled(step), Type::DOUBLE);
        block.extend(
            self.counting(12, |b, _| Some(vec![Stmt::println(b.read(local)), Stmt::Do(update)])),
        );
        block
    }
}
