package session

import (
	"context"
	"maps"
	"slices"

	"avacha/app/project"
	"avacha/processing/seis"
	"avacha/processing/study"
)

// origin is a study.Followed less its decision, which is large and which the record's entry has.
type origin struct {
	// from are the keys of all stored decisions that were made on the record's traces.
	from   []seis.RecordKey
	doubts []seis.Doubt
}

// origins say where the records' decisions come from. They need not list a record that has only its own.
type origins map[seis.RecordKey]origin

func originsOf(followed map[seis.RecordKey]study.Followed) origins {
	all := make(origins, len(followed))
	for key, f := range followed {
		all[key] = origin{f.From, f.Doubts}
	}
	return all
}

// drawsOnOthers reports whether a record's decision comes, if only in part, from under another key.
func (all origins) drawsOnOthers(key seis.RecordKey) bool {
	return slices.ContainsFunc(all[key].from, func(from seis.RecordKey) bool { return from != key })
}

// follow returns a function that gives each record its decision. Nearly all decisions are still on the records that
// they were made on, and need neither following nor a copy. So it also returns only the records that others reach.
func follow(index *study.Index, state project.State) (
	reached map[seis.RecordKey]study.Followed, decisionOf func(seis.RecordKey) study.Followed,
) {
	keys := slices.AppendSeq(make([]seis.RecordKey, 0, len(state.Decisions)), maps.Keys(state.Decisions))
	inPlace := make([]bool, len(keys))
	// Nothing can cancel this or fail.
	_ = study.Each(context.Background(), len(keys), nil, func(i int) error {
		inPlace[i] = index.IsAnchorOf(state.Anchors[keys[i]], keys[i])
		return nil
	})
	toFollow := map[seis.RecordKey]seis.Decision{}
	for i, key := range keys {
		if !inPlace[i] {
			toFollow[key] = state.Decisions[key]
		}
	}
	// A record that they reach may have a decision of its own as well.
	for key := range index.Follow(toFollow, state.Anchors) {
		own, has := state.Decisions[key]
		if has {
			toFollow[key] = own
		}
	}
	reached = index.Follow(toFollow, state.Anchors)
	return reached, func(key seis.RecordKey) study.Followed {
		followed, isReached := reached[key]
		_, wasFollowed := toFollow[key]
		if isReached || wasFollowed {
			return followed
		}
		return study.Followed{Decision: state.Decisions[key]}
	}
}
