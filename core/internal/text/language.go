package text

import "strings"

// Language names the rules by which words are stemmed. The values are stored in the index.
type Language uint8

// The first seven are those that Snowball stems.
const (
	English Language = iota
	French
	Hungarian
	Norwegian
	Russian
	Spanish
	Swedish
	// Other is a recognised language with no stemmer; its words match as written.
	Other
	Languages = int(Other) + 1
)

// LanguageSet holds one bit for each language.
type LanguageSet uint8

// Has reports whether l is in the set.
func (s LanguageSet) Has(l Language) bool { return s&(1<<l) != 0 }

// With returns the set with l in it.
func (s LanguageSet) With(l Language) LanguageSet { return s | 1<<l }

// functionWords lists, folded, the words that say little about what a text is about.
var functionWords = [Languages]string{
	English: `a about above after again against all also am an and any are as at be because been before being below
		between both but by can cannot could did do does doing dont during each few for from further had has have having he
		her here hers herself him himself his how i if in into is it its itself me more most must my myself no nor not
		of off on once only or other our ours ourselves over own same shall she should so some such than that the their
		theirs them themselves then there these they this those through thus to too under until upon very was we were what
		when where whether which while whom whose why who will with would you your yours yourself`,
	French: `au aux avec ce ces cette dans de des du elle en est et il ils je la le les leur mais ne nous ou par pas
		pour qui que sa se ses sont sur un une vous`,
	Hungarian: `a az ahol akkor amely ami azt csak de egy es ez ezt hogy is kell mar meg mert mint nem vagy van volt`,
	Norwegian: `av ble de den der det eller en er et etter fra har hun hva ikke jeg med men og ogsa om pa seg skal som til var vi`,
	Russian:   `без бы был была были в во да для до его ее если же за и из или их к как на не но о он она они от по при с со так то у что это я`,
	Spanish:   `al como con de del el en entre es esta este la las lo los mas para pero por que se sin sobre su sus un una y`,
	Swedish:   `ar att av blev de den det eller en ett efter fran har hon inte jag med men och ocksa om pa sig ska som till var vi`,
	Other: `auf aus bei das dem den der des die ein eine fur ist mit nach nicht sich sie sind und von wird zu zum
		che con dei del della di gli il la nel non per sono un una
		ao com da das de dos em mais nao os para por que se um uma
		aan dat de een en het niet ook op te van voor zijn`,
}

var functionWordLanguages = func() map[string]LanguageSet {
	sets := make(map[string]LanguageSet)
	for language, words := range functionWords {
		for word := range strings.FieldsSeq(words) {
			sets[word] = sets[word].With(Language(language))
		}
	}
	return sets
}()

// FunctionWordIn returns the languages in which a folded word is a function word.
func FunctionWordIn(word string) LanguageSet { return functionWordLanguages[word] }

// IsStopWord reports whether a folded word is a function word of the language.
func IsStopWord(language Language, word string) bool { return FunctionWordIn(word).Has(language) }

// Detector guesses a text's language from its function words.
type Detector struct{ votes [Languages]int }

// Add counts one word, given what FunctionWordIn says of it.
func (d *Detector) Add(in LanguageSet) {
	for language := Language(0); in != 0; language, in = language+1, in>>1 {
		d.votes[language] += int(in & 1)
	}
}

// Language returns the likeliest language, or usual where the words are too few to overrule it.
func (d *Detector) Language(usual Language) Language {
	best := usual
	for language, votes := range d.votes {
		if votes > d.votes[best] && votes >= d.votes[usual]+2 {
			best = Language(language)
		}
	}
	return best
}
