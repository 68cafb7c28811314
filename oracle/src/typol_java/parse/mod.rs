//! The parser: classes and their members here, statements and expressions beside it.

mod expressions;
mod literals;
mod statements;
mod token;
mod unsupported;

use std::rc::Rc;

use rustc_hash::FxHashSet;
pub(crate) use token::Token;
pub(super) use unsupported::unsupported;

use super::statics::Static;
use super::syntax::{
    Binary, Class, Declarator, Member, Method, Modifier, Name, Parameter, Program, TypeName,
};
use crate::text::{Cursor, Diagnostic, Parse, Span, Symbol};

pub(super) fn program(cursor: &mut Cursor<'_, Token>) -> Parse<Program> {
    let (assigned, variables, in_parentheses) = Default::default();
    let mut parser = Parser { cursor, assigned, variables, in_parentheses };
    while parser.cursor.eat(Token::Semicolon) {}
    if parser.cursor.peek().is_none() {
        return Err(Static::MainMethod.at(parser.cursor.span(), "the file has no class"));
    }
    let mut classes = Vec::new();
    while parser.cursor.peek().is_some() {
        if !parser.cursor.eat(Token::Semicolon) {
            classes.push(parser.class()?);
        }
    }
    match parser.in_parentheses.iter().find(|name| !parser.variables.contains(&name.symbol)) {
        Some(name) => {
            Err(Static::VariableDeclared.at(name.span, format!("there is no variable `{name}`")))
        }
        None => Ok(Program { classes }),
    }
}

struct Parser<'c, 's> {
    cursor: &'c mut Cursor<'s, Token>,
    /// The bare names that have been assigned since a `catch` last declared them.
    assigned: FxHashSet<Symbol>,
    /// The name of every field, parameter and local variable.
    variables: FxHashSet<Symbol>,
    /// Each `(name)` before a dot. The tree has no parentheses, and they must not be round a class.
    in_parentheses: Vec<Name>,
}

impl Parser<'_, '_> {
    fn class(&mut self) -> Parse<Class> {
        let (modifiers, annotation) = self.modifiers()?;
        self.expect(Token::Class, "`class`")?;
        refuse(annotation)?;
        let name = self.class_name()?;
        let extends = self.cursor.eat(Token::Extends).then(|| self.class_name()).transpose()?;
        self.expect(Token::OpenBrace, "`{`")?;
        let mut members = Vec::new();
        while !self.cursor.eat(Token::CloseBrace) {
            if !self.cursor.eat(Token::Semicolon) {
                members.push(self.member(name)?);
            }
        }
        // A member is large, and room to spare would spread a long program over more memory.
        members.shrink_to_fit();
        Ok(Class { modifiers, name, extends, members })
    }

    fn member(&mut self, class: Name) -> Parse<Member> {
        let (modifiers, mut annotation) = self.modifiers()?;
        let mut member = self.after_modifiers(class, modifiers)?;
        if let Member::Method(method) = &mut member {
            method.overrides = annotation.take().is_some();
        }
        refuse(annotation).map(|()| member)
    }

    fn after_modifiers(&mut self, class: Name, modifiers: Vec<Modifier>) -> Parse<Member> {
        let result = match (self.cursor.peek(), self.cursor.peek_at(1)) {
            (Some(Token::OpenBrace), _) => {
                return Ok(Member::Initialiser { modifiers, body: self.block()? });
            }
            (Some(Token::Class), _) => return Err(self.unsupported("a nested class")),
            (Some(Token::Binary(Binary::Less)), _) => {
                return Err(self.unsupported("a generic method"));
            }
            (Some(Token::Name), Some(Token::Open)) => {
                if self.cursor.text(self.cursor.span()) != class.symbol.as_str() {
                    return Err(self.expected("a result type"));
                }
                return self.method(modifiers, None).map(Member::Constructor);
            }
            (Some(Token::Void), _) => {
                self.cursor.bump();
                return self.method(modifiers, None).map(Member::Method);
            }
            (Some(Token::Name | Token::Primitive), _) => self.type_name()?,
            _ => return Err(self.expected("a field, a method, a constructor or `}`")),
        };
        if self.cursor.peek_at(1) == Some(Token::Open) {
            return self.method(modifiers, Some(result)).map(Member::Method);
        }
        let variables = self.declarators(result)?;
        self.expect(Token::Semicolon, "`;`")?;
        Ok(Member::Field { modifiers, variables })
    }

    fn method(&mut self, modifiers: Vec<Modifier>, result: Option<TypeName>) -> Parse<Method> {
        let name = self.name("a method's name")?;
        let parameters = self.parenthesised(Self::parameter)?;
        let result = result.map(|result| self.dimensions(result)).transpose()?;
        let throws = match self.cursor.eat(Token::Throws) {
            true => self.separated(Token::Comma, Self::class_name)?,
            false => Vec::new(),
        };
        let body = (!self.cursor.eat(Token::Semicolon)).then(|| self.block()).transpose()?;
        Ok(Method { overrides: false, modifiers, result, name, parameters, throws, body })
    }

    fn parameter(&mut self) -> Parse<Parameter> {
        let r#final = self.cursor.eat(Token::Modifier(Modifier::Final));
        let written = self.type_name()?;
        if self.cursor.at(Token::This) {
            return Err(self.unsupported("a receiver parameter"));
        }
        let name = self.variable("a parameter's name")?;
        Ok(Parameter { r#final, r#type: self.dimensions(written)?, name })
    }

    fn declarators(&mut self, written: TypeName) -> Parse<Vec<Rc<Declarator>>> {
        self.separated(Token::Comma, |parser| {
            let name = parser.variable("a variable's name")?;
            let r#type = parser.dimensions(written)?;
            let value = parser.cursor.eat(Token::Assign).then(|| parser.initial_value());
            Ok(Rc::new(Declarator { r#type, name, value: value.transpose()? }))
        })
    }

    /// The modifiers, and the place of an `@Override` among them.
    fn modifiers(&mut self) -> Parse<(Vec<Modifier>, Option<Span>)> {
        let (mut modifiers, mut annotation) = (Vec::new(), None);
        loop {
            match self.cursor.peek() {
                Some(Token::Modifier(modifier)) if modifiers.contains(&modifier) => {
                    return Err(Diagnostic::syntax(
                        self.cursor.span(),
                        "this modifier is repeated",
                    ));
                }
                Some(Token::Modifier(modifier)) => modifiers.push(modifier),
                Some(Token::At) => {
                    self.cursor.bump();
                    if self.cursor.text(self.cursor.span()) != "Override" {
                        return Err(self.unsupported("an annotation other than `@Override`"));
                    }
                    if self.cursor.peek_at(1) == Some(Token::Open) {
                        return Err(self.unsupported("an annotation with parentheses"));
                    }
                    refuse(annotation.replace(self.cursor.span()))?;
                }
                _ => {
                    self.refuse_record()?;
                    return self.refuse_sealed().map(|()| (modifiers, annotation));
                }
            }
            self.cursor.bump();
        }
    }

    fn type_name(&mut self) -> Parse<TypeName> {
        let name = self.element_type()?;
        self.dimensions(TypeName { name, dimensions: 0 })
    }

    fn element_type(&mut self) -> Parse<Name> {
        match self.cursor.peek() {
            Some(Token::Primitive) => Ok(self.take_name()),
            Some(Token::Name) => self.class_name(),
            _ => Err(self.expected("a type")),
        }
    }

    fn class_name(&mut self) -> Parse<Name> {
        let name = self.name("a class's name")?;
        match self.cursor.peek() {
            Some(Token::Binary(Binary::Less)) => Err(self.unsupported("a generic type")),
            Some(Token::Dot) => Err(self.unsupported("a qualified class name")),
            _ => Ok(name),
        }
    }

    /// Adds a dimension for each `[]` that follows.
    fn dimensions(&mut self, mut written: TypeName) -> Parse<TypeName> {
        while self.at_brackets(0) {
            written = self.one_more_dimension(written)?;
            self.cursor.bump();
            self.cursor.bump();
        }
        Ok(written)
    }

    fn one_more_dimension(&self, written: TypeName) -> Parse<TypeName> {
        let dimensions = written.dimensions.checked_add(1).ok_or_else(|| {
            Diagnostic::syntax(self.cursor.span(), "an array has at most 255 dimensions")
        })?;
        Ok(TypeName { dimensions, ..written })
    }

    fn at_brackets(&self, ahead: usize) -> bool {
        self.cursor.peek_at(ahead) == Some(Token::OpenBracket)
            && self.cursor.peek_at(ahead + 1) == Some(Token::CloseBracket)
    }

    fn name(&mut self, what: &str) -> Parse<Name> {
        if self.cursor.at(Token::Name) { Ok(self.take_name()) } else { Err(self.expected(what)) }
    }

    fn variable(&mut self, what: &str) -> Parse<Name> {
        self.name(what).inspect(|name| _ = self.variables.insert(name.symbol))
    }

    fn take_name(&mut self) -> Name {
        let span = self.cursor.bump();
        Name { symbol: Symbol::new(self.cursor.text(span)), span }
    }

    /// One item or more.
    fn separated<T>(
        &mut self,
        separator: Token,
        mut item: impl FnMut(&mut Self) -> Parse<T>,
    ) -> Parse<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.cursor.eat(separator) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// `(item, …)`
    fn parenthesised<T>(&mut self, item: impl FnMut(&mut Self) -> Parse<T>) -> Parse<Vec<T>> {
        self.expect(Token::Open, "`(`")?;
        if self.cursor.eat(Token::Close) {
            return Ok(Vec::new());
        }
        let items = self.separated(Token::Comma, item)?;
        self.expect(Token::Close, "`,` or `)`")?;
        Ok(items)
    }

    fn expect(&mut self, token: Token, what: &str) -> Parse<()> {
        if self.cursor.eat(token) { Ok(()) } else { Err(self.expected(what)) }
    }
}

/// Rejects an `@Override` that no method takes.
fn refuse(annotation: Option<Span>) -> Parse<()> {
    let message = "`@Override` stands only on a method, and only once";
    annotation.map_or(Ok(()), |span| Err(Static::OverrideAnnotation.at(span, message)))
}
