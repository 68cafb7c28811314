//! The text of an aside: its statements, and as much of its classes as they need.

mod expr;

use rustc_hash::FxHashSet;

use super::library::{self, OBJECT};
use super::table::{
    Access, Base, CONSTRUCTOR, ClassId, Code, FieldId, Method, Part, Table, Type, Variable,
};
use super::tree::{Clause, Expr, Stmt};
use crate::lower::text::put;
use crate::portable::Name;

/// The statement, and its classes. `log` names the class that traces values, and that counts the
/// runs of an aside that may be reached again.
pub(super) fn text(table: &Table, block: &[Stmt], log: Name, may_recur: bool) -> (String, String) {
    let mut writer = Writer {
        table,
        log,
        text: String::new(),
        mentioned: FxHashSet::default(),
        traced: Vec::new(),
    };
    if may_recur {
        put!(&mut writer.text, "if(", log, ".runs++==0)");
    }
    writer.block(block);
    let statements = std::mem::take(&mut writer.text);
    let mut known = 0;
    while known < writer.mentioned.len() {
        known = writer.mentioned.len();
        writer.text.clear();
        table.own_classes().for_each(|class| writer.class(class));
    }
    writer.log_class(may_recur);
    (statements, writer.text)
}

struct Writer<'t> {
    table: &'t Table,
    log: Name,
    text: String,
    /// The names of the classes and members that the text so far uses. Others are left out.
    mentioned: FxHashSet<Name>,
    traced: Vec<Type>,
}

/// Declarations.
impl Writer<'_> {
    fn put(&mut self, text: &str) {
        self.text.push_str(text);
    }

    fn mention(&mut self, name: Name) {
        self.mentioned.insert(name);
        put!(&mut self.text, name);
    }

    fn separated<T>(&mut self, separator: &str, items: &[T], each: impl Fn(&mut Self, &T)) {
        for (index, item) in items.iter().enumerate() {
            self.put(if index == 0 { "" } else { separator });
            each(self, item);
        }
    }

    fn ty(&mut self, ty: Type) {
        match ty.base {
            Base::Int => self.put("int"),
            Base::Char => self.put("char"),
            Base::Double => self.put("double"),
            Base::Boolean => self.put("boolean"),
            Base::Void | Base::Null => self.put("void"),
            Base::Class(class) => self.mention(self.table[class].name),
        }
        (0..ty.dimensions).for_each(|_| self.put("[]"));
    }

    fn variable(&mut self, variable: &Variable, initial: Option<&Expr>) {
        let &Variable { name, ty, is_final, has_late_brackets, .. } = variable;
        self.put(if is_final { "final " } else { "" });
        self.ty(if has_late_brackets { ty.element() } else { ty });
        put!(&mut self.text, " ", name, if has_late_brackets { "[]" } else { "" });
        if let Some(initial) = initial {
            self.put("=");
            self.initialiser(initial, ty);
        }
    }

    fn modifiers(&mut self, access: Access, is_static: bool) {
        self.put(["", "private ", "protected ", "public "][access as usize]);
        self.put(if is_static { "static " } else { "" });
    }

    fn class(&mut self, id: ClassId) {
        let (table, class) = (self.table, &self.table[id]);
        if !self.mentioned.contains(&class.name) {
            return;
        }
        put!(
            &mut self.text,
            if class.is_abstract { "abstract " } else { "" },
            "class ",
            class.name
        );
        if let Some(parent) = class.parent.filter(|&parent| parent != OBJECT) {
            self.put(" extends ");
            self.mention(table[parent].name);
        }
        self.put("{");
        for part in &class.parts {
            match part {
                Part::Field(field) => self.field(*field),
                Part::Block { is_static, body } => {
                    self.modifiers(Access::Package, *is_static);
                    self.block(body);
                }
            }
        }
        table.methods.iter().filter(|method| method.owner == id).for_each(|it| self.method(it));
        self.put("}");
    }

    fn field(&mut self, id: FieldId) {
        let field = &self.table[id];
        let may_act = field.initial.as_ref().is_some_and(|initial| initial.constant.is_none());
        if may_act || self.mentioned.contains(&field.variable.name) {
            self.modifiers(field.access, field.is_static);
            self.variable(&field.variable, field.initial.as_ref());
            self.put(";");
        }
    }

    fn method(&mut self, Method { owner, signature, code }: &Method) {
        let table = self.table;
        // The library calls those of rank 0.
        if signature.rank > 0
            && signature.name != CONSTRUCTOR
            && !self.mentioned.contains(&signature.name)
        {
            return;
        }
        if let Code::Written { parameters, first: Some(first), body } = code
            && parameters.len() + first.arguments.len() + body.len() == 0
            && table.methods_named(*owner, CONSTRUCTOR).len() == 1
        {
            return;
        }
        self.modifiers(signature.access, signature.is_static);
        if signature.name == CONSTRUCTOR {
            put!(&mut self.text, table[*owner].name, "(");
        } else {
            self.put(if matches!(code, Code::Abstract) { "abstract " } else { "" });
            self.ty(signature.result);
            put!(&mut self.text, " ", signature.name, "(");
        }
        let end = if signature.throws { ")throws Throwable" } else { ")" };
        let Code::Written { parameters, first, body } = code else {
            let numbered: Vec<_> = signature.parameters.iter().zip(0..).collect();
            self.separated(",", &numbered, |w, &(&ty, serial)| {
                w.ty(ty);
                put!(&mut w.text, " ", Name::new("i").numbered(serial));
            });
            return put!(&mut self.text, end, ";");
        };
        self.separated(",", parameters, |w, &parameter| w.variable(&table[parameter], None));
        put!(&mut self.text, end, "{");
        // `super()` goes without saying, but is said of an exception's.
        let is_implied = |class| class == OBJECT || class != *owner && !library::has(class);
        if let Some(first) =
            first.as_ref().filter(|it| !it.arguments.is_empty() || !is_implied(it.class))
        {
            self.put(if first.class == *owner { "this" } else { "super" });
            self.arguments(&first.arguments);
            self.put(";");
        }
        body.iter().for_each(|stmt| self.stmt(stmt));
        self.put("}");
    }

    fn log_class(&mut self, counts: bool) {
        if self.traced.is_empty() && !counts {
            return;
        }
        put!(&mut self.text, "class ", self.log, if counts { "{static int runs;" } else { "{" });
        for (serial, ty) in (0..).zip(self.traced.clone()) {
            let shown = match ty {
                Type::CHAR => "+i",
                _ if ty.has_constants() => "i",
                _ => "i==null",
            };
            self.put("static ");
            self.ty(ty);
            put!(&mut self.text, " ", Name::new("see").numbered(serial), "(");
            self.ty(ty);
            put!(&mut self.text, " i){System.out.println(", shown, ");return i;}");
        }
        self.put("}");
    }
}

/// Statements.
impl Writer<'_> {
    fn block(&mut self, block: &[Stmt]) {
        self.put("{");
        block.iter().for_each(|stmt| self.stmt(stmt));
        self.put("}");
    }

    /// One statement needs no braces, unless an `else` could go astray.
    fn branch(&mut self, block: &[Stmt]) {
        match block {
            [Stmt::Declare(..) | Stmt::If(..) | Stmt::Loop { .. }] | [_, _, ..] => {
                self.block(block)
            }
            [only] => self.stmt(only),
            [] => self.put(";"),
        }
    }

    fn stmt(&mut self, stmt: &Stmt) {
        match stmt {
            Stmt::Print { value, ends_line } => {
                self.put(if *ends_line { "System.out.println" } else { "System.out.print" });
                self.arguments(value.as_slice());
            }
            Stmt::Do(expr) => self.expr(expr),
            Stmt::Declare(local, initial) => self.variable(&self.table[*local], initial.as_ref()),
            Stmt::Block(block) => return self.block(block),
            Stmt::If(test, then, otherwise) => {
                self.around("if(", test, ")");
                self.branch(then);
                self.put(if otherwise.is_empty() { "" } else { "else " });
                return match &otherwise[..] {
                    [] => {}
                    [chained @ Stmt::If(..)] => self.stmt(chained),
                    _ => self.branch(otherwise),
                };
            }
            Stmt::Loop { start, test, updates, body } => {
                if let (None, Some(test), []) = (start, test, &updates[..]) {
                    self.around("while(", test, ")");
                } else {
                    self.put(if start.is_some() { "for(" } else { "for(;" });
                    start.iter().for_each(|start| self.stmt(start));
                    test.iter().for_each(|test| self.expr(test));
                    self.put(";");
                    self.separated(",", updates, Self::expr);
                    self.put(")");
                }
                return self.branch(body);
            }
            Stmt::Try { body, clauses, finally } => {
                self.put("try");
                self.block(body);
                clauses.iter().for_each(|clause| self.clause(clause));
                self.put(if finally.is_some() { "finally" } else { "" });
                return finally.iter().for_each(|finally| self.block(finally));
            }
            Stmt::Break => self.put("break"),
            Stmt::Continue => self.put("continue"),
            Stmt::Return(None) => self.put("return"),
            Stmt::Return(Some(result)) => self.around("return ", result, ""),
            Stmt::Throw(exception) => self.around("throw ", exception, ""),
        }
        self.put(";");
    }

    fn clause(&mut self, clause: &Clause) {
        self.put("catch(");
        self.separated("|", &clause.classes, |w, &class| w.ty(Type::of(class)));
        put!(&mut self.text, " ", self.table[clause.variable].name, ")");
        self.block(&clause.handler);
    }
}
