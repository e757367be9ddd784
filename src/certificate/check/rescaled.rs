//! States the claim of a certificate in other units.

use ridgewalk_certify::Point;
use ridgewalk_certify::rejection::Checked;
use ridgewalk_certify::verdict::AffineMap;
use rug::Rational;

use super::parsed::{Stop, read_claim, require};
use crate::certificate::claim::{CountClaim, QueryClaim};
use crate::certificate::document::Document;

/// The same document about the rescaled set. Its claim implies the original one: the map is an affine bijection, and a
/// distance grows by at most its stretch. Orbits are the same if the map commutes with the permutations.
pub fn in_units(document: &Document, map: &AffineMap) -> Result<Document, Stop> {
    let measure = |point: &mut Point| -> Checked {
        require(point.len() == map.origin.len(), "a point has the wrong number of coordinates")?;
        *point = map.measured(point);
        Ok(())
    };
    let shrink =
        |radius: &mut Option<Rational>| radius.iter_mut().for_each(|radius| *radius /= map.stretch());
    let mut document = document.clone();
    let has_orbits;
    if let Some(mut question) = document.question.take() {
        let mut claim: QueryClaim = read_claim(&document)?;
        require(
            claim.projected.is_none() && claim.explanation.is_none(),
            "that kind of claim is not rescaled",
        )?;
        [&mut question.from, &mut question.to]
            .into_iter()
            .chain(claim.path.iter_mut().flatten())
            .try_for_each(measure)?;
        shrink(&mut claim.path_radius);
        has_orbits = question.orbits;
        (document.claim, document.question) = (claim.write(), Some(question));
    } else {
        let mut claim: CountClaim = read_claim(&document)?;
        for entry in &mut claim.components {
            require(entry.multiplicity.is_none(), "that kind of claim is not rescaled")?;
            measure(&mut entry.sample)?;
            shrink(&mut entry.sample_radius);
        }
        has_orbits = claim.orbits.is_some();
        document.claim = claim.write();
    }
    require(!has_orbits || map.is_symmetric(), "the claim is about orbits, and the units are not symmetric")?;
    Ok(document)
}
