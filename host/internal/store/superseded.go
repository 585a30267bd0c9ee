package store

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/cyclebasis/tournament/host/internal/record"
)

// whyUnused says why a run does not use a finished game that its file held under the
// manifest before.
func whyUnused(g record.Game, before, now record.Manifest) string {
	entrant := func(m record.Manifest) int {
		return slices.IndexFunc(m.Entrants, func(e record.Entrant) bool { return e.Name == g.Entrant })
	}
	was, is := entrant(before), entrant(now)
	set := slices.IndexFunc(now.Sets, func(s record.Set) bool { return s.Name == g.Set })
	sameGraphs := func(s record.Set) bool { return s.Name == g.Set && s.Digest == now.Sets[set].Digest }
	switch {
	case before.Seed != now.Seed:
		return fmt.Sprintf("the seed was %d and is now %d", before.Seed, now.Seed)
	case is < 0:
		return fmt.Sprintf("the suite no longer has the entrant %q", g.Entrant)
	case set < 0:
		return fmt.Sprintf("the suite no longer has the set %q", g.Set)
	case was >= 0 && g.Fingerprint != now.Entrants[is].Fingerprint:
		change := entrantChange(before.Entrants[was], now.Entrants[is], "before", "now")
		return fmt.Sprintf("entrant %q %s", g.Entrant, change)
	case now.Conditions.Unmet(g, now.Entrants[is]) != "":
		return now.Conditions.Unmet(g, now.Entrants[is])
	case g.Graph >= now.Sets[set].Graphs || g.Trial >= now.Sets[set].Trials:
		return fmt.Sprintf("set %q now has fewer graphs or trials", g.Set)
	case !slices.ContainsFunc(before.Sets, sameGraphs):
		return fmt.Sprintf("graphs of set %q have changed", g.Set)
	}
	return "they are repeats, or now in another shard's share"
}

// earlierCommits lists the entries from repositories that the folder has held and m has not, newest first.
func earlierCommits(m record.Manifest, earlier []writer) (found []record.Entrant) {
	for _, w := range earlier {
		for _, e := range slices.Concat(w.manifest.Entrants, w.manifest.Earlier) {
			isSame := func(other record.Entrant) bool { return other.Name == e.Name && other.Fingerprint == e.Fingerprint }
			hasPlayed := e.Commit != "" && e.Kind != ""
			if hasPlayed && !slices.ContainsFunc(m.Entrants, isSame) && !slices.ContainsFunc(found, isSame) {
				found = append(found, e)
			}
		}
	}
	return found
}

// Superseded returns the number of finished games that have been set aside.
func (r *Run) Superseded() (games int, err error) {
	err = r.eachIn(supersededFile, func(g record.Game) {
		if g.Status == record.OK {
			games++
		}
	})
	return games, err
}

func (r *Run) eachIn(file role, visit func(record.Game)) error {
	for _, w := range r.writers {
		err := eachGame(w.path(file), func(g record.Game, _ line) error {
			w.replaced.upgrade(&g)
			visit(g)
			return nil
		}, func(error) error { return nil }) // Games reports damage that matters.
		if err != nil {
			return err
		}
	}
	return nil
}

// AllGames passes visit every game that was played in the run's folders, those set aside
// included, and a finished game before any forfeit of it. Before that it passes start a
// manifest that covers them all. In it, each earlier form of an entrant is an entrant of its
// own, and graphs and trials are numbered anew, so that only like games are paired.
func (r *Run) AllGames(start func(record.Manifest), visit func(record.Game)) error {
	if _, err := r.Games(func(record.Game) {}); err != nil { // This finds a damaged line among the current games.
		return err
	}
	all := newUnion(r.Manifest)
	each := func(wanted func(record.Status) bool, visit func(record.Game)) error {
		played := func(g record.Game) {
			if g.Status != record.Retired && wanted(g.Status) {
				visit(all.add(g))
			}
		}
		return errors.Join(r.eachIn(resultsFile, played), r.eachIn(supersededFile, played))
	}
	if err := each(func(record.Status) bool { return true }, func(record.Game) {}); err != nil {
		return err
	}
	all.manifest.Sets = slices.DeleteFunc(slices.Clone(all.sets), func(s record.Set) bool { return s.Graphs == 0 })
	start(all.manifest)
	return errors.Join(
		each(func(s record.Status) bool { return s == record.OK }, visit),
		each(func(s record.Status) bool { return s != record.OK }, visit))
}

// union numbers the games of several revisions of a run as games of one.
type union struct {
	manifest record.Manifest
	sets     []record.Set
	names    map[[2]string]string // of entrants, by stored name and fingerprint
	graphs   map[graphKey]*unionGraph
}

type graphKey struct{ set, name, hash string }

type unionGraph struct {
	index  int
	trials map[uint64]int // by seed
}

func newUnion(current record.Manifest) *union {
	u := &union{manifest: current, names: map[[2]string]string{}, graphs: map[graphKey]*unionGraph{}}
	u.manifest.Entrants, u.manifest.ForfeitLimit = slices.Clone(current.Entrants), 0
	// The games that were set aside may have had other conditions, so none is claimed.
	u.manifest.Conditions = record.Conditions{}
	for i, e := range current.Entrants {
		u.manifest.Entrants[i].Confined, u.manifest.Entrants[i].Enforced = record.Unconfined, nil
		u.names[[2]string{e.Name, e.Fingerprint}] = e.Name
	}
	for _, s := range current.Sets {
		s.Graphs, s.Trials, s.Members = 0, 0, nil
		u.sets = append(u.sets, s)
	}
	return u
}

// add returns a game under its new name and numbers, which stay the same if it is added again.
func (u *union) add(g record.Game) record.Game {
	s := slices.IndexFunc(u.sets, func(s record.Set) bool { return s.Name == g.Set })
	if s < 0 {
		s, u.sets = len(u.sets), append(u.sets, record.Set{Name: g.Set, Random: g.GraphName == ""})
	}
	set, key := &u.sets[s], graphKey{g.Set, cmp.Or(g.GraphName, strconv.Itoa(g.Graph)), g.GraphHash}
	if u.graphs[key] == nil {
		u.graphs[key] = &unionGraph{set.Graphs, map[uint64]int{}}
		set.Graphs++
		if !set.Random {
			set.Members = append(set.Members, record.Member{Name: key.name, Vertices: g.Vertices, Edges: g.Edges})
		}
	}
	graph := u.graphs[key]
	trial, seen := graph.trials[g.Seed]
	if !seen {
		trial = len(graph.trials)
		graph.trials[g.Seed], set.Trials = trial, max(set.Trials, trial+1)
	}
	g.Entrant, g.Graph, g.Trial, g.Loads = u.name(g), graph.index, trial, nil
	return g
}

// name returns the name of a game's entrant. An earlier commit of an entry is named by that commit.
func (u *union) name(g record.Game) string {
	key := [2]string{g.Entrant, g.Fingerprint}
	if u.names[key] != "" {
		return u.names[key]
	}
	e, what := record.Entrant{Fingerprint: g.Fingerprint}, "set aside"
	for _, earlier := range u.manifest.Earlier {
		if earlier.Name == g.Entrant && earlier.Fingerprint == g.Fingerprint {
			e, what = earlier, earlier.ShortCommit()
			e.Confined, e.Enforced = record.Unconfined, nil
		}
	}
	e.Name = fmt.Sprintf("%s (%s)", g.Entrant, what)
	isTaken := func(other record.Entrant) bool { return other.Name == e.Name }
	for n := 2; slices.ContainsFunc(u.manifest.Entrants, isTaken); n++ {
		e.Name = fmt.Sprintf("%s (%s %d)", g.Entrant, what, n)
	}
	u.names[key], u.manifest.Entrants = e.Name, append(u.manifest.Entrants, e)
	return e.Name
}
