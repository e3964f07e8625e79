package spell

// appendSound appends a sound-alike key: the word's consonant sounds, in order, with
// a mark for a leading vowel. Letters outside a to z stand for themselves.
func appendSound(key, word []rune) []rune {
	var last rune
	for i := range word {
		sound := soundAt(word, i)
		if word[i] == 'x' && last != 'k' {
			key = append(key, 'k')
		}
		if sound != 0 && sound != last && (sound != 'a' || i == 0) {
			key = append(key, sound)
		}
		if sound != 0 {
			last = sound
		}
	}
	return key
}

// soundAt returns the sound of word[i] as English reads it: 'a' for any vowel, 0 if silent.
func soundAt(word []rune, i int) rune {
	at := func(i int) rune {
		if i < len(word) {
			return word[i]
		}
		return 0
	}
	r, next := word[i], at(i+1)
	soft := next == 'e' || next == 'i' || next == 'y'
	switch {
	case isVowel(r):
		return 'a'
	case i > 0 && (r == 'h' || r == 'w'),
		r == 'g' && next == 'h' && i > 0,
		r == 'd' && next == 'g',
		i == 0 && (r == 'k' && next == 'n' || r == 'w' && next == 'r' || r == 'p' && next == 's'):
		return 0
	case r == 'p' && next == 'h':
		return 'f'
	case r == 'c' && soft, r == 'z', r == 'x', r == 't' && next == 'i' && i > 0 && isVowel(at(i+2)):
		return 's'
	case r == 'c', r == 'q':
		return 'k'
	case r == 'j':
		return 'g'
	}
	return r
}

// likeInitials returns the letters that a word may begin with when it sounds as if it began with r.
func likeInitials(r rune) string {
	switch r {
	case 'a', 'e', 'i', 'o', 'u', 'y':
		return "aeiouy"
	case 'c':
		return "cksq"
	case 'k':
		return "kcq"
	case 's':
		return "scp"
	case 'f':
		return "fp"
	case 'g', 'j':
		return "gj"
	case 'n':
		return "nk"
	case 'r':
		return "rw"
	}
	return string(r)
}
