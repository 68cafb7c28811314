//! Faults: an uncaught exception from each rule that throws.
//!
//! A JVM goes on where the source gets stuck, so getting stuck is a departure, and not a fault.

use lockstep_oracle::Outcome;

use crate::lower::fault::Access::{Read, Store, Update};
use crate::lower::fault::Kind::Typed;
use crate::lower::fault::Role::*;
use crate::lower::fault::Way::{Operand, Written};
use crate::lower::fault::Wrong::{Beyond, Failing, Miscast, Negative, Null, Zero};
use crate::lower::fault::{Fault, Grammar, Row, at};
use crate::portable::Operator::{Divide, Equal, NotEqual, Remainder};
use crate::portable::Type;

const NULL: &str = "NullPointerException";
const BOUNDS: &str = "ArrayIndexOutOfBoundsException";

#[rustfmt::skip]
const GRAMMAR: Grammar = &[
    ("MESSAGE", &["", "\"at \"+#", "\"\""]),
    ("MISFIT", &["new Object()", "new int[1]", "new OddB()", "\"a\""]),
    ("FAILS", &["static int zero,it=#/zero;", "static int it;static{int[] a={};it=a[#];}",
        "static Odd none;static int it=none.hashCode();"]),
    ("USE", &["new Odd();", "Odd.it=#;", "int $=Odd.it;", "Odd.it++;"]),
    ("ODD", &["class Odd", "class Odd extends OddB{}class OddB"]),
];

#[rustfmt::skip]
const FAULTS: &[Row] = &[
    ("divide-by-zero", "ArithmeticException", Typed, Operand(at!(Right(Divide, Type::Int)), Zero)),
    ("remainder-by-zero", "ArithmeticException", Typed, Operand(at!(Right(Remainder, Type::Int)), Zero)),
    ("failing-operand", "ArithmeticException", Typed, Operand(at!(_), Failing)),
    ("null-field", NULL, Typed, Operand(at!(Holder(Read)), Null)),
    ("null-store", NULL, Typed, Operand(at!(Holder(Store | Update)), Null)),
    ("null-call", NULL, Typed, Operand(at!(Receiver | Left(Equal | NotEqual, Type::Text)), Null)),
    ("null-element", NULL, Typed, Operand(at!(Indexed(Read) | Measured), Null)),
    ("null-element-store", NULL, Typed, Operand(at!(Indexed(Store | Update)), Null)),
    ("throw-null", NULL, Typed, Written(GRAMMAR, &["if(true)throw null;", "{Error $=null;if(true)throw $;}"])),
    ("index-past-end", BOUNDS, Typed, Operand(at!(Index), Beyond)),
    ("negative-index", BOUNDS, Typed, Operand(at!(Index), Negative)),
    ("negative-size", "NegativeArraySizeException", Typed, Operand(at!(Size), Negative)),
    ("bad-cast", "ClassCastException", Typed, Operand(at!(_), Miscast)),
    ("array-store", "ArrayStoreException", Typed, Written(GRAMMAR, &[
        "{Object[] $=new Odd[1];$[0]=%MISFIT;}§class Odd extends OddB{}class OddB{}",
        "{OddB[] $=new Odd[2];$[0]=new Odd();$[1]=new OddB();}§class Odd extends OddB{}class OddB{}",
        "{Object[][] $=new String[1][1];$[0]=new Object[1];}",
        "{Object[] $=new int[2][2];$[1]=new double[2];}",
    ])),
    ("failed-initialiser", "ExceptionInInitializerError", Typed, Written(GRAMMAR, &["{%USE}§%ODD{%FAILS}"])),
    ("uncaught-exception", "IllegalStateException", Typed, Written(GRAMMAR, &[
        "if(true)throw new IllegalStateException(%MESSAGE);",
        "try{if(true)throw new IllegalStateException(%MESSAGE);}catch(IllegalArgumentException $){}",
        "try{throw new Error();}catch(Error $){if(true)throw new IllegalStateException(%MESSAGE);}",
    ])),
    ("uncaught-own-exception", "Odd", Typed, Written(GRAMMAR, &[
        "if(true)throw new Odd();§%ODD extends RuntimeException{}",
        "try{if(true)throw new Error();}finally{if(true)throw new Odd();}§%ODD extends Error{}",
    ])),
];

pub(super) fn list() -> Vec<Fault> {
    Fault::all(Outcome::Error, FAULTS)
}
