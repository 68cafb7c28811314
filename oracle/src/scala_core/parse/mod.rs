//! The parser: programs, declarations and types (Figs. 68 and 69).

mod expressions;
mod resolve;
mod token;

use rustc_hash::FxHashSet;
pub(crate) use token::Token;

use super::syntax::{
    ANY, Declaration, Expr, Field, Method, Mutability, Name, Parameter, Program, Sort, Type,
};
use crate::text::{Cursor, Parse, Symbol};

pub(super) fn program(cursor: &mut Cursor<'_, Token>) -> Parse<Program> {
    if cursor.peek().is_none() {
        return Err(cursor.expected("a class, a trait or an expression"));
    }
    let mut parser = Parser { cursor, types_used: Vec::new(), classes_used: Vec::new() };
    let (mut declarations, mut items) = (Vec::new(), Vec::new());
    parser.semicolons();
    while !parser.at_end_of_sequence() {
        match parser.sort() {
            Some(sort) => declarations.push(parser.declaration(sort)?),
            None => items.push(parser.item()?),
        }
    }
    mix_in_extended_traits(&mut declarations);
    let body = parser.sequence_of(items);
    let Parser { types_used, classes_used, .. } = parser;
    let mut program = Program { declarations, body, types_used, classes_used };
    resolve::program(&mut program)?;
    Ok(program)
}

/// Scala's `class C extends T`, for a trait T, is Fig. 68's `class C extends Any with T`.
fn mix_in_extended_traits(declarations: &mut [Declaration]) {
    let traits = declarations.iter().filter(|it| it.sort == Sort::Trait);
    let traits: FxHashSet<Symbol> = traits.map(|it| it.name.symbol).collect();
    for Declaration { sort, extends, with, .. } in declarations {
        if *sort == Sort::Class && traits.contains(&extends.symbol) {
            with.insert(0, *extends);
            extends.symbol = ANY;
        }
    }
}

/// Most lists in a declaration have one item or two, and `Vec::push` would make room for four.
fn append<T>(list: &mut Vec<T>, item: T) {
    if list.len() < 2 {
        list.reserve_exact(1);
    }
    list.push(item);
}

struct Parser<'c, 's> {
    cursor: &'c mut Cursor<'s, Token>,
    types_used: Vec<Name>,
    classes_used: Vec<Name>,
}

impl Parser<'_, '_> {
    fn sort(&mut self) -> Option<Sort> {
        self.either((Token::Class, Sort::Class), (Token::Trait, Sort::Trait))
    }

    fn mutability(&mut self) -> Option<Mutability> {
        self.either((Token::Var, Mutability::Mutable), (Token::Val, Mutability::Immutable))
    }

    fn either<T>(&mut self, first: (Token, T), second: (Token, T)) -> Option<T> {
        [first, second].into_iter().find(|(token, _)| self.cursor.eat(*token)).map(|(_, it)| it)
    }

    fn declaration(&mut self, sort: Sort) -> Parse<Declaration> {
        let name = self.name("a name for the class or trait")?;
        let extends = if self.cursor.eat(Token::Extends) {
            self.name("a parent's name")?
        } else {
            Name { symbol: ANY, span: name.span }
        };
        let mut with = Vec::new();
        while self.cursor.eat(Token::With) || (!with.is_empty() && self.cursor.eat(Token::Comma)) {
            // The source's list of traits may be empty.
            if !(with.is_empty() && self.cursor.at(Token::OpenBrace)) {
                append(&mut with, self.name("a trait's name")?);
            }
        }
        let (mut fields, mut methods) = (Vec::new(), Vec::new());
        if self.cursor.eat(Token::OpenBrace) {
            self.semicolons();
            while !self.cursor.eat(Token::CloseBrace) {
                self.modifiers();
                match self.mutability() {
                    Some(mutability) => append(&mut fields, self.field(mutability)?),
                    None => append(&mut methods, self.method()?),
                }
                self.semicolons();
            }
        }
        self.semicolons();
        Ok(Declaration { sort, name, extends, with, fields, methods })
    }

    /// Scala's `override` and `def` add nothing. They are not reserved: a method may be called `def`.
    fn modifiers(&mut self) {
        while matches!(self.cursor.text(self.cursor.span()), "override" | "def")
            && matches!(self.cursor.peek_at(1), Some(Token::Name | Token::Var | Token::Val))
        {
            self.cursor.bump();
        }
    }

    fn field(&mut self, mutability: Mutability) -> Parse<Field> {
        let name = self.name("a field name")?;
        self.cursor.expect(Token::Colon, "`:` and the field's type")?;
        Ok(Field { mutability, name, ty: self.ty()? })
    }

    fn method(&mut self) -> Parse<Method> {
        let name = self.name("a field, a method or `}`")?;
        let (parameters, result, body) = self.signature_and_body()?;
        Ok(Method { name, parameters, result, body })
    }

    /// What follows a method's name, or `fun`.
    fn signature_and_body(&mut self) -> Parse<(Vec<Parameter>, Option<Type>, Expr)> {
        let parameters = self.list("`(` to start the parameters", Self::parameter)?;
        let result = self.cursor.eat(Token::Colon).then(|| self.ty()).transpose()?;
        let body = if self.cursor.eat(Token::Is) { self.branch()? } else { self.block()? };
        Ok((parameters, result, body))
    }

    /// `name: T`, `T` or `T name`
    fn parameter(&mut self) -> Parse<Parameter> {
        if self.cursor.peek_at(1) != Some(Token::Colon) {
            let ty = self.ty()?;
            let name = if self.cursor.at(Token::Name) { self.binder()? } else { None };
            return Ok(Parameter { name, ty });
        }
        let name = self.binder()?;
        self.cursor.bump();
        Ok(Parameter { name, ty: self.ty()? })
    }

    fn binder(&mut self) -> Parse<Option<Symbol>> {
        let named = !self.cursor.eat(Token::Nameless);
        named.then(|| self.cursor.symbol(Token::Name, "a variable's name")).transpose()
    }

    fn ty(&mut self) -> Parse<Type> {
        if !self.cursor.at(Token::Open) {
            let name = self.name("a type")?;
            self.types_used.push(name);
            return Ok(Type::Named { name });
        }
        self.cursor.descend()?;
        let parameters = self.list("`(`", Self::ty)?;
        self.cursor.expect(Token::Colon, "`:` and the function's result type")?;
        let result = Box::new(self.ty()?);
        self.cursor.ascend();
        Ok(Type::Function { parameters, result })
    }

    /// `(item, …)` or `([item, …])`
    fn list<T>(&mut self, what: &str, item: impl Fn(&mut Self) -> Parse<T>) -> Parse<Vec<T>> {
        self.cursor.expect(Token::Open, what)?;
        // The worked example's figures write `new Foo([])`.
        let bracketed = self.cursor.eat(Token::OpenBracket);
        let (end, what) = if bracketed {
            (Token::CloseBracket, "`,` or `]`")
        } else {
            (Token::Close, "`,` or `)`")
        };
        let mut items = Vec::new();
        while !self.cursor.eat(end) {
            if !items.is_empty() {
                self.cursor.expect(Token::Comma, what)?;
            }
            append(&mut items, item(self)?);
        }
        if bracketed {
            self.cursor.expect(Token::Close, "`)`")?;
        }
        Ok(items)
    }

    fn name(&mut self, what: &str) -> Parse<Name> {
        let symbol = self.cursor.symbol(Token::Name, what)?;
        Ok(Name { symbol, span: self.cursor.previous() })
    }

    fn semicolons(&mut self) {
        while self.cursor.eat(Token::Semicolon) {}
    }
}
