//! Turns names into the source's `x0, x1…`, and bare members into selections from the receiver.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::scala_core::statics::Static;
use crate::scala_core::syntax::{
    Expr, Function, Ident, Kind, Name, Parameter, Program, Selection, THIS,
};
use crate::text::{Diagnostic, Parse, Span, Symbol};

/// The source has `unit` as a value only. Where it names nothing else, it is read as `skip`.
const UNIT_VALUE: Symbol = Symbol::short("unit");

/// Nested functions each hold the variables that pass through them, which could be quadratic.
const MOST_CAPTURES: usize = 1_000_000;

pub(super) fn program(program: &mut Program) -> Parse<()> {
    let fields = program.declarations.iter().flat_map(|declaration| &declaration.fields);
    let names = fields.map(|field| field.name.symbol);
    let ambiguous = names.filter(|&it| it == UNIT_VALUE || index_in(it).is_some());
    let mut scope = Scope { ambiguous_fields: ambiguous.collect(), ..Scope::default() };
    for method in program.declarations.iter_mut().flat_map(|it| &mut it.methods) {
        scope.bind_parameters(&method.parameters, method.name.span)?;
        scope.bind(Some(THIS));
        scope.expr(&mut method.body)?;
        scope.unbind_to(0);
    }
    scope.expr(&mut program.body)
}

/// The i of a name of the form `xi`.
fn index_in(name: Symbol) -> Option<u32> {
    name.as_str().strip_prefix('x')?.parse().ok()
}

/// A variable's level counts from the bottom of the stack, and its index from the top. An argument
/// beyond a method's parameters has a negative level.
#[derive(Default)]
struct Scope {
    /// By level: the variable's name, and the level that the name had before.
    stack: Vec<(Option<Symbol>, Option<usize>)>,
    levels: FxHashMap<Symbol, usize>,
    /// The function literals around, outermost first.
    functions: Vec<Closure>,
    captures: usize,
    /// The fields whose names could mean something else: `xi` and `unit`.
    ambiguous_fields: FxHashSet<Symbol>,
}

#[derive(Default)]
struct Closure {
    /// The lowest level that is the function's own.
    floor: usize,
    /// The levels that it captures, in order of first use, and the position of each.
    captured: Vec<i64>,
    positions: FxHashMap<i64, usize>,
}

impl Scope {
    fn bind(&mut self, name: Option<Symbol>) {
        let hidden = name.and_then(|name| self.levels.insert(name, self.stack.len()));
        self.stack.push((name, hidden));
    }

    fn bind_parameters(&mut self, parameters: &[Parameter], span: Span) -> Parse<()> {
        let floor = self.stack.len();
        for parameter in parameters.iter().rev() {
            let level = parameter.name.and_then(|name| self.levels.get_key_value(&name));
            if let Some((name, _)) = level.filter(|&(_, &level)| level >= floor) {
                let message = format!("two parameters are named `{name}`");
                return Err(Static::DistinctParameters.at(span, message));
            }
            self.bind(parameter.name);
        }
        Ok(())
    }

    fn unbind_to(&mut self, floor: usize) {
        for entry in self.stack.drain(floor..).rev() {
            match entry {
                (Some(name), Some(hidden)) => self.levels.insert(name, hidden),
                (Some(name), None) => self.levels.remove(&name),
                (None, _) => None,
            };
        }
    }

    fn expr(&mut self, expr: &mut Expr) -> Parse<()> {
        match &mut expr.kind {
            Kind::Skip | Kind::Int { .. } | Kind::Boolean { .. } => Ok(()),
            Kind::Ident(Ident { name: Some(UNIT_VALUE), .. }) if !self.declares_unit() => {
                expr.kind = Kind::Skip;
                Ok(())
            }
            Kind::Ident(_) => self.name(expr, Kind::Field),
            Kind::Field(selection) | Kind::Method(selection) => self.expr(&mut selection.object),
            Kind::New(new) => self.each(&mut new.arguments),
            Kind::Call(call) => {
                self.name(&mut call.callee, Kind::Method)?;
                self.each(&mut call.arguments)
            }
            Kind::Load { location } => self.expr(location),
            Kind::Unary(unary) => self.expr(&mut unary.operand),
            Kind::Binary(binary) => self.each([&mut binary.left, &mut binary.right]),
            Kind::If(it) => self.each([&mut it.test, &mut it.then, &mut it.otherwise]),
            Kind::While(it) => self.each([&mut it.test, &mut it.body]),
            Kind::Seq { items } => {
                let floor = self.stack.len();
                self.each(items).map(|()| self.unbind_to(floor))
            }
            Kind::Local(local) => self.each(&mut local.value).map(|()| self.bind(local.name)),
            Kind::Function(function) => self.function(function, expr.span),
        }
    }

    fn declares_unit(&self) -> bool {
        self.levels.contains_key(&UNIT_VALUE)
            || (self.levels.contains_key(&THIS) && self.ambiguous_fields.contains(&UNIT_VALUE))
    }

    fn each<'e>(&mut self, exprs: impl IntoIterator<Item = &'e mut Expr>) -> Parse<()> {
        exprs.into_iter().try_for_each(|expr| self.expr(expr))
    }

    fn function(&mut self, function: &mut Function, span: Span) -> Parse<()> {
        let floor = self.stack.len();
        self.functions.push(Closure { floor, ..Closure::default() });
        self.bind_parameters(&function.parameters, span)?;
        self.expr(&mut function.body)?;
        self.unbind_to(floor);
        let captured = self.functions.pop().unwrap_or_default().captured;
        self.captures += captured.len();
        if self.captures > MOST_CAPTURES {
            let message = format!("the functions capture more than {MOST_CAPTURES} variables");
            return Err(Diagnostic::new(Diagnostic::LIMIT, span, message));
        }
        function.captures = captured.into_iter().map(|level| self.ident(level, None)).collect();
        Ok(())
    }

    /// Resolves an expression in which a name that is no variable is a `member` of the receiver.
    fn name(&mut self, expr: &mut Expr, member: fn(Box<Selection>) -> Kind) -> Parse<()> {
        let Kind::Ident(Ident { name: Some(symbol), .. }) = expr.kind else {
            return self.expr(expr);
        };
        let span = expr.span;
        if let Some(level) = self.level(symbol) {
            expr.kind = Kind::Ident(self.ident(level as i64, Some(symbol)));
            return Ok(());
        }
        let index = index_in(symbol).filter(|_| !self.ambiguous_fields.contains(&symbol));
        expr.kind = match (self.levels.get(&THIS), index) {
            // A method's frame holds every argument that was passed, declared or not.
            (Some(_), Some(index)) => {
                let level = self.stack.len() as i64 - 1 - i64::from(index);
                Kind::Ident(self.ident(level, Some(symbol)))
            }
            (Some(&this), None) => {
                let object = Expr { kind: Kind::Ident(self.ident(this as i64, Some(THIS))), span };
                member(Box::new(Selection { object, name: Name { symbol, span } }))
            }
            _ => {
                let message = format!("`{symbol}` is not in scope");
                return Err(Static::VariableInScope.at(span, message));
            }
        };
        Ok(())
    }

    /// A field called `x1` wins over the variable at that index only if that has another name.
    fn level(&self, name: Symbol) -> Option<usize> {
        self.levels.get(&name).copied().or_else(|| {
            let level = self.stack.len().checked_sub(index_in(name)? as usize)?.checked_sub(1)?;
            let named = self.stack[level].0.is_some_and(|name| name != THIS);
            (!named || !self.ambiguous_fields.contains(&name)).then_some(level)
        })
    }

    /// A function's captured variables lie just below its parameters.
    fn ident(&mut self, level: i64, name: Option<Symbol>) -> Ident {
        let index = (self.stack.len() as i64 - 1 - level) as usize;
        let slot = match self.functions.last_mut() {
            Some(Closure { floor, captured, positions }) if level < *floor as i64 => {
                let position = positions.entry(level).or_insert_with(|| {
                    captured.push(level);
                    captured.len() - 1
                });
                self.stack.len() - *floor + *position
            }
            _ => index,
        };
        Ident { index: index as u32, slot: slot as u32, name }
    }
}
