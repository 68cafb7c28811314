//! Statements.

use super::Lowerer;
use crate::lower::text::put;
use crate::portable::{
    Block, Catch, Caught, Expr, ExprKind, Name, Stmt, StmtKind, Style, Trap, VarId,
};

impl Lowerer<'_> {
    pub(super) fn stmts(&mut self, block: &Block) -> Option<()> {
        block.iter().try_for_each(|stmt| self.stmt(stmt))
    }

    fn block(&mut self, block: &Block) -> Option<()> {
        self.put("{");
        self.stmts(block)?;
        self.put("}");
        Some(())
    }

    /// A lone simple statement needs no braces.
    fn branch(&mut self, block: &Block, may_be_bare: bool) -> Option<()> {
        let is_simple = |stmt: &Stmt| matches!(stmt.kind, StmtKind::Assign(..) | StmtKind::Do(_));
        match &block[..] {
            [only] if only.is_abrupt() || may_be_bare && is_simple(only) => self.stmt(only),
            _ => self.block(block),
        }
    }

    fn stmt(&mut self, stmt: &Stmt) -> Option<()> {
        let mut style = stmt.style;
        match &stmt.kind {
            StmtKind::Let(var, value) => self.local(*var, value, style)?,
            StmtKind::Assign(place, value) => {
                self.place(place, style)?;
                self.around("=", value, ";")?;
            }
            StmtKind::Do(expr) => self.around("", expr, ";")?,
            StmtKind::Block(block) => self.block(block)?,
            StmtKind::If { test, then, otherwise } => {
                self.around("if(", test, ")")?;
                let is_bare = style.take(2) == 0;
                self.branch(then, is_bare)?;
                if !otherwise.is_empty() {
                    self.put("else ");
                    match &otherwise[..] {
                        [chained @ Stmt { kind: StmtKind::If { .. }, .. }] => self.stmt(chained)?,
                        _ => self.branch(otherwise, is_bare)?,
                    }
                }
            }
            StmtKind::While { test, body } => {
                let (before, after) =
                    if style.rarely(5) { ("for(;", ";)") } else { ("while(", ")") };
                self.around(before, test, after)?;
                self.block(body)?;
            }
            StmtKind::For { counter, count, body } => {
                self.counting(*counter, *count, style)?;
                self.block(body)?;
            }
            StmtKind::Break => self.put("break;"),
            StmtKind::Continue => self.put("continue;"),
            StmtKind::Return(result) => self.give_back(result.as_ref())?,
            StmtKind::Print(value) if style.rarely(6) => {
                self.around("System.out.print(", value, ");System.out.println();")?;
            }
            StmtKind::Print(value) => self.around("System.out.println(", value, ");")?,
            StmtKind::Aside(bits) => self.aside(*bits),
            StmtKind::Throw(value) => self.around("throw ", value, ";")?,
            StmtKind::Try { body, catch, finally } => {
                self.put("try");
                self.block(body)?;
                catch.iter().try_for_each(|catch| self.catch(catch, style))?;
                if let Some(finally) = finally {
                    self.put("finally");
                    self.block(finally)?;
                }
            }
            StmtKind::Fork { .. } => return None,
            StmtKind::Fault(text) => self.put(text),
        }
        Some(())
    }

    fn local(&mut self, var: VarId, value: &Expr, mut style: Style) -> Option<()> {
        self.declare(var)?;
        match &value.kind {
            _ if style.rarely(12) => {
                put!(&mut self.text, ";", self.names[var]);
                self.around("=", value, ";")
            }
            ExprKind::ArrayOf(items) if style.take(2) == 0 => {
                self.put("=");
                self.elements(items, style)?;
                self.put(";");
                Some(())
            }
            _ => self.around("=", value, ";"),
        }
    }

    pub(super) fn give_back(&mut self, result: Option<&Expr>) -> Option<()> {
        self.put("return ");
        result.into_iter().try_for_each(|result| self.expr(result))?;
        self.put(";");
        Some(())
    }

    fn counting(&mut self, counter: VarId, count: i32, mut style: Style) -> Option<()> {
        let name = self.names[counter];
        self.put("for(");
        self.declare(counter)?;
        let (before, after) = [("", "++"), ("++", ""), ("", "+=1")][style.take(3)];
        let test = ["<", "!="][style.take(2)];
        put!(&mut self.text, "=0;", name, test, count, ";", before, name, after, ")");
        Some(())
    }

    fn catch(&mut self, catch: &Catch, mut style: Style) -> Option<()> {
        self.put("catch(");
        let unused = Name::new("t").numbered(self.handlers);
        match catch.caught {
            Caught::Object(var) => self.declare(var)?,
            Caught::Trap(trap) => put!(&mut self.text, exception(trap), " ", unused),
            Caught::Anything => {
                let class = ["RuntimeException ", "Exception ", "Throwable "][style.take(3)];
                put!(&mut self.text, class, unused);
            }
        }
        self.put(")");
        self.handlers += 1;
        self.block(&catch.handler)?;
        self.handlers -= 1;
        Some(())
    }
}

fn exception(trap: Trap) -> &'static str {
    match trap {
        Trap::NullPointer => "NullPointerException",
        Trap::IndexOutOfBounds => "ArrayIndexOutOfBoundsException",
        Trap::NegativeArraySize => "NegativeArraySizeException",
        Trap::Arithmetic => "ArithmeticException",
        Trap::ClassCast => "ClassCastException",
    }
}
