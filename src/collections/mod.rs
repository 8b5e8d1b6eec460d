//! Compact containers over dense integer ids.

mod bits;
mod grouped;
mod names;
mod union_find;

pub(crate) use bits::{Bits, SearchableBits};
pub(crate) use grouped::Grouped;
pub(crate) use names::{Name, Names};
pub(crate) use union_find::UnionFind;

/// Defines a typed `u32` index.
macro_rules! id {
    ($(#[$doc:meta])* $visibility:vis $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name($visibility u32);

        impl From<$name> for usize {
            #[inline]
            fn from(id: $name) -> usize {
                id.0 as usize
            }
        }

        impl<T> std::ops::Index<$name> for Vec<T> {
            type Output = T;

            #[inline]
            fn index(&self, id: $name) -> &T {
                &self[id.0 as usize]
            }
        }

        impl<T> std::ops::IndexMut<$name> for Vec<T> {
            #[inline]
            fn index_mut(&mut self, id: $name) -> &mut T {
                &mut self[id.0 as usize]
            }
        }
    };
}
pub(crate) use id;

/// How many items ahead a loop asks for memory. It covers the wait for main memory.
pub(crate) const AHEAD: usize = 8;

pub(crate) const CACHE_LINE: usize = 64;

/// Asks the processor to start loading an item, if there is one. The engine mostly waits for
/// memory at places that it knows in advance, and this halves its time on large graphs.
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn prefetch<T>(items: &[T], index: impl Into<usize>) {
    let address = items.as_ptr().wrapping_add(index.into());
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch reads nothing and cannot fault, whatever the address, and x86-64 always has it.
    unsafe {
        std::arch::x86_64::_mm_prefetch(address.cast(), std::arch::x86_64::_MM_HINT_T0);
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}

/// Sorts in time linear in the length, which keeps a logarithm out of the refinement's bound.
/// The order of equal keys is unspecified, but the same on every run.
pub(crate) fn sort_by_integer<T, K: radsort::Key + Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    const RADIX_PAYS_FROM: usize = 1024;
    if items.len() < RADIX_PAYS_FROM {
        items.sort_unstable_by_key(key);
    } else if !items.is_sorted_by_key(&key) {
        radsort::sort_by_key(items, key);
    }
}
