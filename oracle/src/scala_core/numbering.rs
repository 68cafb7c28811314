//! Whether two results list the same objects under other numbers.

use rustc_hash::FxHashMap;
use serde_json::Value;

use super::machine::FIELDS_SHOWN;

/// `ours` has the result first. In `theirs`, it may be any object of the class.
pub(super) fn renumbers(ours: &Value, theirs: &Value) -> bool {
    let (Some(our_list), Some(their_list)) =
        (ours["objects"].as_array(), theirs["objects"].as_array())
    else {
        return false;
    };
    let shown =
        |list: &[Value]| list.iter().flat_map(|it| it["fields"].as_object()).flatten().count();
    // Where a list stops short depends on its order, so only what both show can be compared.
    let is_cut = shown(our_list) >= FIELDS_SHOWN && shown(their_list) >= FIELDS_SHOWN;
    ours["class"] == theirs["class"]
        && (is_cut || our_list.len() == their_list.len())
        && (0..their_list.len().min(FIELDS_SHOWN + 1))
            .any(|root| is_alike(our_list, their_list, root, is_cut).is_some())
}

fn is_alike(ours: &[Value], theirs: &[Value], root: usize, is_cut: bool) -> Option<()> {
    let mut partners = FxHashMap::from_iter([(0, root)]);
    let mut pending = vec![(0, root)];
    while let Some((our_number, their_number)) = pending.pop() {
        let Some((our, their)) = ours.get(our_number).zip(theirs.get(their_number)) else {
            is_cut.then_some(())?;
            continue;
        };
        let (our_fields, their_fields) = (our["fields"].as_object()?, their["fields"].as_object()?);
        let same_names = || our_fields.keys().all(|name| their_fields.contains_key(name));
        let is_whole = our_fields.len() == their_fields.len() && same_names();
        (our["class"] == their["class"] && (is_cut || is_whole)).then_some(())?;
        for (a, b) in our_fields.iter().filter_map(|(name, it)| Some((it, their_fields.get(name)?)))
        {
            let number = |it: &Value| it["object"].as_u64().and_then(|it| usize::try_from(it).ok());
            match number(a).zip(number(b)) {
                Some((a, b)) if let Some(&partner) = partners.get(&a) => {
                    (partner == b).then_some(())?
                }
                Some((a, b)) => {
                    partners.values().all(|&taken| taken != b).then_some(())?;
                    partners.insert(a, b);
                    pending.push((a, b));
                }
                None => {
                    (a == b || a.as_f64().is_some_and(|a| Some(a) == b.as_f64())).then_some(())?
                }
            }
        }
    }
    Some(())
}
