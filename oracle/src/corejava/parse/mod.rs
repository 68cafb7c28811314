//! The parser: classes and their members here, and what each variable's name refers to.

mod expressions;
mod token;

use std::mem;

use rustc_hash::FxHashMap;
pub(crate) use token::Token;

use super::rules::REPEATED_PARAMETER;
use super::syntax::{Class, Declaration, Method, Name, Program, Type, Var};
use crate::text::{Cursor, Parse, Symbol};

pub(super) fn program(cursor: &mut Cursor<'_, Token>) -> Parse<Program> {
    let mut numbers = FxHashMap::with_capacity_and_hasher(56, Default::default());
    numbers.extend([Name::object().symbol, Var::this().symbol].into_iter().zip(0..));
    let binders = vec![Binder::None, Binder::Parameter];
    let mut parser = Parser { cursor, numbers, binders, free: Vec::new(), unspecified: Vec::new() };
    let mut classes = vec![parser.class()?];
    while parser.cursor.peek().is_some() {
        classes.push(parser.class()?);
    }
    Ok(Program { classes, names: parser.numbers.len(), unspecified: parser.unspecified })
}

/// The innermost declaration of a name.
#[derive(Clone, Copy, PartialEq)]
enum Binder {
    None,
    Parameter,
    Local,
}

struct Parser<'c, 's> {
    cursor: &'c mut Cursor<'s, Token>,
    numbers: FxHashMap<Symbol, u32>,
    /// By the name's number.
    binders: Vec<Binder>,
    /// The undeclared variables of the method so far.
    free: Vec<Var>,
    unspecified: Vec<&'static str>,
}

impl Parser<'_, '_> {
    fn class(&mut self) -> Parse<Class> {
        self.cursor.expect(Token::Class, "`class`")?;
        let name = self.name("a class name")?;
        self.cursor.expect(Token::Extends, "`extends`")?;
        let parent = self.name("a class name")?;
        self.cursor.expect(Token::OpenBrace, "`{`")?;
        let fields = self.members(Token::Hash, Self::field)?;
        let methods = self.members(Token::CloseBrace, Self::method)?;
        self.cursor.eat(Token::Semicolon);
        Ok(Class { name, parent, fields, methods })
    }

    /// The grammar puts `;` between members, and the course's example after them: both will do.
    fn members<T>(&mut self, end: Token, member: fn(&mut Self) -> Parse<T>) -> Parse<Vec<T>> {
        let mut members = Vec::new();
        while !self.cursor.eat(end) {
            members.push(member(self)?);
            self.cursor.eat(Token::Semicolon);
        }
        Ok(members)
    }

    fn field(&mut self) -> Parse<Declaration<Name>> {
        let typ = self.typ("a field's type, or the `#` that comes before the methods")?;
        Ok(Declaration { typ, name: self.name("a field name")? })
    }

    fn method(&mut self) -> Parse<Method> {
        let result = self.typ("a method's result type, or `}`")?;
        let name = self.name("a method name")?;
        let parameters = self.list(|parser| {
            let typ = parser.typ("a parameter's type")?;
            Ok(Declaration { typ, name: Var::parameter(parser.name("a parameter name")?) })
        })?;
        let body = self.declaring(&parameters, Binder::Parameter, Self::block)?;
        let mut free = mem::take(&mut self.free);
        free.sort_by_key(|var| var.slot);
        free.dedup_by_key(|var| var.slot);
        Ok(Method { result, name, parameters, body, receiver: Var::this(), free })
    }

    fn typ(&mut self, what: &str) -> Parse<Type> {
        let typ = match self.cursor.peek() {
            Some(Token::Int) => Type::Int,
            Some(Token::Float) => Type::Float,
            Some(Token::Bool) => Type::Bool,
            Some(Token::Void) => Type::Void,
            Some(Token::Bottom) => Type::Bottom,
            _ => return Ok(Type::Class { name: self.name(what)? }),
        };
        self.cursor.bump();
        Ok(typ)
    }

    /// `(item, …)`
    fn list<T>(&mut self, item: fn(&mut Self) -> Parse<T>) -> Parse<Vec<T>> {
        self.cursor.expect(Token::Open, "`(`")?;
        let mut items = Vec::new();
        while !self.cursor.eat(Token::Close) {
            if !items.is_empty() {
                self.cursor.expect(Token::Comma, "`,` or `)`")?;
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn name(&mut self, what: &str) -> Parse<Name> {
        let symbol = self.cursor.symbol(Token::Name, what)?;
        let number = *self.numbers.entry(symbol).or_insert_with(|| {
            self.binders.push(Binder::None);
            self.binders.len() as u32 - 1
        });
        Ok(Name { symbol, span: self.cursor.previous(), number })
    }

    /// A use of a variable.
    fn variable(&mut self, what: &str) -> Parse<Var> {
        let name = self.name(what)?;
        match self.binders[name.number as usize] {
            Binder::Parameter => return Ok(Var::parameter(name)),
            Binder::Local => {}
            Binder::None => self.free.push(Var::local(name)),
        }
        Ok(Var::local(name))
    }

    /// Parses `scope` with these variables declared.
    fn declaring<T>(
        &mut self,
        variables: &[Declaration<Var>],
        binder: Binder,
        scope: fn(&mut Self) -> Parse<T>,
    ) -> Parse<T> {
        let numbers = || variables.iter().map(|variable| variable.name.slot as usize / 2);
        let hidden: Vec<Binder> = numbers().map(|number| self.binders[number]).collect();
        for number in numbers() {
            let hidden = mem::replace(&mut self.binders[number], binder);
            if (hidden, binder) == (Binder::Parameter, Binder::Parameter) {
                self.unspecified.push(REPEATED_PARAMETER);
            }
        }
        let parsed = scope(self);
        numbers().zip(hidden).for_each(|(number, hidden)| self.binders[number] = hidden);
        parsed
    }
}
