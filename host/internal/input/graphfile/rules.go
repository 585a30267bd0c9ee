package graphfile

// A table does not say how it is to be read, so each open question has an ordered list of rules:
//
//	formatRules       which format the file names, if any            detect.go
//	punctuationRules  which brackets and joiners are syntax          punctuation.go
//	headerRules       which rows stand above the first edge          header.go
//	topRowRules       what one of those rows is, if no flag says     toprow.go
//	countsRules       whether a row of numbers counts the rest       counts.go
//	endsRules         which columns are the ends                     ends.go
//	absurdRules       whether the result cannot be what was meant    absurd.go
//	listRules         how much speaks for neighbour lists            listrules.go
//	choiceRules       what each reading weighs against the others    choose.go
//
// A rule that obeys a flag comes first in its list. The comment of a rule's function states the
// rule. Each rule has an example in the tests, which must fail when the rule is taken out.

// rule is one reason to decide a question about a subject.
type rule[Subject, Verdict any] struct {
	name string
	// decide reports false if the rule has nothing to say about the subject.
	decide func(Subject) (Verdict, bool)
}

// when returns a rule that always gives the same verdict.
func when[Subject, Verdict any](name string, applies func(Subject) bool, verdict Verdict) rule[Subject, Verdict] {
	return rule[Subject, Verdict]{name, func(s Subject) (Verdict, bool) { return verdict, applies(s) }}
}

// firstVerdict returns the verdict of the first rule that decides, or else the fallback.
func firstVerdict[Subject, Verdict any](rules []rule[Subject, Verdict], s Subject, fallback Verdict) Verdict {
	for _, r := range rules {
		if verdict, decided := r.decide(s); decided {
			return verdict
		}
	}
	return fallback
}
