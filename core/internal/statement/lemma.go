package statement

import "strings"

// A form is the inflection of a verb.
type form uint8

const (
	base form = iota
	present
	past       // "took"
	pastOrDone // "signed", which is also a participle
	participle // "taken"
	gerund
)

type inflection struct {
	lemma string
	form  form
}

// irregular is written as lemma:past:participle, or lemma:past where the two are the same.
var irregular = func() map[string]inflection {
	forms := map[string]inflection{
		"am": {"be", present}, "is": {"be", present}, "are": {"be", present}, "were": {"be", past},
		"being": {"be", gerund}, "has": {"have", present}, "dying": {"die", gerund}, "beaten": {"beat", participle},
	}
	for entry := range strings.FieldsSeq(`be:was:been have:had do:did:done arise:arose:arisen bear:bore:born beat:beat
		become:became begin:began:begun bite:bit:bitten blow:blew:blown break:broke:broken breed:bred bring:brought
		build:built buy:bought catch:caught choose:chose:chosen come:came cut:cut deal:dealt dig:dug draw:drew:drawn
		drink:drank:drunk drive:drove:driven eat:ate:eaten fall:fell:fallen feed:fed feel:felt fight:fought find:found
		flee:fled fly:flew:flown forbid:forbade:forbidden forget:forgot:forgotten freeze:froze:frozen get:got
		give:gave:given go:went:gone grow:grew:grown hang:hung hear:heard hide:hid:hidden hit:hit hold:held keep:kept
		know:knew:known lay:laid lead:led leave:left lend:lent let:let lose:lost make:made mean:meant meet:met
		overcome:overcame override:overrode:overridden oversee:oversaw:overseen overthrow:overthrew:overthrown pay:paid
		put:put quit:quit read:read rebuild:rebuilt ride:rode:ridden rise:rose:risen run:ran say:said see:saw:seen
		seek:sought sell:sold send:sent set:set shake:shook:shaken shoot:shot show:showed:shown shut:shut sing:sang:sung
		sink:sank:sunk sit:sat sleep:slept speak:spoke:spoken spend:spent split:split spread:spread stand:stood
		steal:stole:stolen strike:struck swear:swore:sworn sweep:swept swim:swam:swum take:took:taken teach:taught
		tell:told think:thought throw:threw:thrown undergo:underwent:undergone understand:understood
		undertake:undertook:undertaken uphold:upheld wear:wore:worn win:won withdraw:withdrew:withdrawn write:wrote:written`) {
		parts := strings.Split(entry, ":")
		if len(parts) == 2 {
			forms[parts[1]] = inflection{parts[0], pastOrDone}
			continue
		}
		forms[parts[1]], forms[parts[2]] = inflection{parts[0], past}, inflection{parts[0], participle}
	}
	return forms
}()

// knownVerbs are the verbs that rules name, and common ones whose present tense
// must be told from a noun. Any other verb is recognised by its ending or its place.
var knownVerbs = func() wordSet {
	verbs := setOf(`abandon abolish absorb accept achieve acknowledge acquire acquit act add address admit adopt
		advise advocate affect agree aid allege allow annex announce appear apply appoint approve argue arrange arrest
		arrive ask assassinate assert assist assume attack attempt attend attract author authorize avoid award back ban
		believe belong block boil bury call campaign capture carry cause celebrate champion change choose claim climb
		close cofound collect combine command commission compete complete compose conduct confirm connect consider
		consist construct contain continue contract contribute control convert convict convince cover create criticize
		cross crown crush cure damage debate decide declare decline defeat defend deliver demand deny depend deploy
		describe design destroy determine develop die direct disband discover dismiss distribute divide divorce draft
		earn educate elect eliminate emit employ enable enact encourage end endorse enforce engage enjoy enlist enrol
		enroll ensure enter escape establish estimate execute exist expand expel explain export extend fail favor favour
		fear fill finish fire flow focus follow force form found free fund gain gather generate govern graduate grant hail
		handle head help hire hope hunt identify impeach import impose improve inaugurate include increase inhabit
		inherit injure insist intend inter introduce invade invent investigate invite involve issue join kill lack
		launch learn like limit live locate love lower maintain manage manufacture marry measure melt migrate move
		murder name need neglect negotiate nominate note observe obtain occupy occur offer open operate oppose orbit
		order organise organize own paint pardon participate pass pen perform perish persuade plan play practice
		practise predict prefer prepare preserve preside press prevent proceed produce prohibit promise promote propose
		protect prove provide publish purchase pursue push quell raise ratify reach realise realize recall receive
		recognize recommend recover recruit reduce reelect refer refuse regain regulate reject release relocate rely
		remain remember remove repair repeal replace report represent require rescue reside resign resist respond
		restore restrict retain retire return reveal save secure seem seize select serve settle sign solve specialize
		start state stay stop strengthen study submit succeed suffer suggest supervise supply support suppress surrender
		survive suspend tour train transfer transport travel treat try turn unite urge use veto violate visit volunteer
		vote wait walk want warn wed work wound`)
	for _, known := range irregular {
		verbs[known.lemma] = true
	}
	return verbs
}()

// inflect reads a word as a verb. An unknown verb's lemma is a stem that all its forms share.
func inflect(word string) inflection {
	if known, ok := irregular[word]; ok {
		return known
	}
	if knownVerbs[word] {
		return inflection{word, base}
	}
	stem, shape := word, base
	switch {
	case notVerbs[word]:
	case len(word) > 3 && strings.HasSuffix(word, "ed"):
		stem, shape = word[:len(word)-2], pastOrDone
	case len(word) > 4 && strings.HasSuffix(word, "ing"):
		stem, shape = word[:len(word)-3], gerund
	case singular(word) != word:
		stem, shape = singular(word), present
	}
	short := stem
	if n := len(stem); n > 2 && stem[n-1] == stem[n-2] {
		short = stem[:n-1]
	} else if n > 2 && stem[n-1] == 'i' {
		short = stem[:n-1] + "y"
	}
	short = strings.TrimSuffix(short, "e")
	for _, lemma := range [...]string{stem, stem + "e", short} {
		if knownVerbs[lemma] {
			return inflection{lemma, shape}
		}
	}
	return inflection{short, shape}
}

var irregularPlurals = map[string]string{
	"children": "child", "men": "man", "women": "woman", "wives": "wife", "lives": "life",
	"mice": "mouse", "feet": "foot", "teeth": "tooth", "wolves": "wolf", "leaves": "leaf",
}

func singular(word string) string {
	if one, ok := irregularPlurals[word]; ok {
		return one
	}
	n := len(word)
	switch {
	case n < 4 || word[n-1] != 's' || word[n-2] == 's' || word[n-2] == 'u' || word[n-2] == 'i':
		return word
	case n > 4 && strings.HasSuffix(word, "ies"):
		return word[:n-3] + "y"
	case hasAnySuffix(word, "sses", "ches", "shes", "xes", "toes", "roes"):
		return word[:n-2]
	}
	return word[:n-1]
}

func hasAnySuffix(word string, suffixes ...string) bool {
	for _, suffix := range suffixes {
		if strings.HasSuffix(word, suffix) {
			return true
		}
	}
	return false
}

// stemOf is the part of a regular word that all its inflections begin with.
func stemOf(lemma string) string {
	if n := len(lemma); n > 3 && (lemma[n-1] == 'e' || lemma[n-1] == 'y') {
		return lemma[:n-1]
	}
	return lemma
}
