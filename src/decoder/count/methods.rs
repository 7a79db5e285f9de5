//! The list of [`Method`]s, as enums that pass each call on to whichever was chosen.
//!
//! A trait object would be shorter, but the calls are generic over the number type, and must inline.

use super::method::{Cost, CountTask, Method, NextDigit};
use super::solve::Solver;
use super::{closed_form, complement, small_table, table};
use crate::memory::OutOfMemory;
use crate::number::Number;

macro_rules! methods {
    ($($name:ident: $method:ty,)*) => {
        pub const METHODS: usize = [$(stringify!($name)),*].len();

        #[derive(Clone, Copy, Debug)]
        pub enum AnyMethod { $($name($method),)* }
        pub enum MethodTables { $($name(<$method as Method>::Shared),)* }
        pub enum MethodScratch { $($name(<$method as Method>::Scratch),)* }

        impl AnyMethod {
            /// Visits each variant that can do the `task`. Returning them all would take kilobytes of stack.
            pub fn each_candidate(task: CountTask, visit: &mut dyn FnMut(Self)) {
                $(<$method>::candidates(task).iter().flatten().for_each(|&variant| visit(Self::$name(variant)));)*
            }

            pub fn with_spare(self, bytes: f64) -> Self {
                match self { $(Self::$name(method) => Self::$name(method.with_spare(bytes)),)* }
            }

            pub fn cost(&self, task: &CountTask) -> Cost {
                match self { $(Self::$name(method) => method.cost(task),)* }
            }

            pub fn shared(&self) -> Result<MethodTables, OutOfMemory> {
                match self { $(Self::$name(method) => method.shared().map(MethodTables::$name),)* }
            }

            pub fn scratch(&self) -> Result<MethodScratch, OutOfMemory> {
                match self { $(Self::$name(method) => method.scratch().map(MethodScratch::$name),)* }
            }

            #[inline(always)]
            pub fn prepare(scratch: &mut MethodScratch, prefix: &[u32]) {
                match scratch { $(MethodScratch::$name(scratch) => <$method>::prepare(scratch, prefix),)* }
            }

            #[inline(always)]
            pub fn below<N: Number>(
                shared: &MethodTables, scratch: &mut MethodScratch, prefix: &[u32], count: &mut N, temporaries: &mut [N; 2],
            ) {
                match (shared, scratch) {
                    $((MethodTables::$name(shared), MethodScratch::$name(scratch)) => {
                        <$method>::below(shared, scratch, prefix, count, temporaries)
                    })*
                    _ => unreachable!("both come from one method"),
                }
            }

            #[inline(never)]
            pub fn take_digit<N: Number>(
                shared: &MethodTables, scratch: &mut MethodScratch, next: NextDigit,
                rest: &mut N, solver: &mut Solver<N>, temporaries: &mut [N; 2],
            ) -> u32 {
                match (shared, scratch) {
                    $((MethodTables::$name(shared), MethodScratch::$name(scratch)) => {
                        <$method>::take_digit(shared, scratch, next, rest, solver, temporaries)
                    })*
                    _ => unreachable!("both come from one method"),
                }
            }

            pub fn completions<N: Number>(
                shared: &MethodTables, scratch: &mut MethodScratch, next: NextDigit, count: &mut N, temporaries: &mut [N; 2],
            ) {
                match (shared, scratch) {
                    $((MethodTables::$name(shared), MethodScratch::$name(scratch)) => {
                        <$method>::completions(shared, scratch, next, count, temporaries)
                    })*
                    _ => unreachable!("both come from one method"),
                }
            }
        }
    };
}

methods! {
    Table: table::TableLayout,
    SmallTable: small_table::SmallTableLayout,
    ClosedForm: closed_form::FactorLayout,
    Complement: complement::Complement,
}
