package crawl

import (
	"net/url"
	"strings"

	"winnow/core/internal/source/fetch"
)

// State is all that a crawl has learnt. Saved as JSON and given to Run again, it resumes the crawl.
type State struct {
	Start string `json:"start"`
	// SchemeGuessed is set until a site typed without its scheme has answered.
	SchemeGuessed bool `json:"schemeGuessed,omitempty"`
	SitemapsRead  bool `json:"sitemapsRead,omitempty"`
	// Pages is in the order of discovery, which makes it the breadth-first queue too.
	Pages []Page `json:"pages"`

	byKey map[string]int
}

// Page is one address that a crawl has met.
type Page struct {
	trail
	Address string  `json:"address"`
	Outcome outcome `json:"outcome,omitempty"`
	// SameAs is the page that an alias stands for.
	SameAs  int      `json:"sameAs,omitempty"`
	ID      string   `json:"id,omitempty"`
	Title   string   `json:"title,omitempty"`
	Links   []int    `json:"links,omitempty"`
	Anchors []string `json:"anchors,omitempty"`
	// IsList marks a page whose text is mostly links, such as a table of contents.
	IsList bool `json:"isList,omitempty"`
	// Content and Wording are hashes of the text, the second without its numbers.
	Content uint64 `json:"content,omitempty"`
	Wording uint64 `json:"wording,omitempty"`
}

type outcome int

const (
	pending outcome = iota
	stored
	alias   // a redirect to, or a copy of, another page
	dropped // missing, forbidden or not text
	failed  // out of reach for now
)

// NewState begins a crawl at an address as the user typed it.
func NewState(typed string) (*State, error) {
	start, err := fetch.ParseTyped(typed)
	if err != nil {
		return nil, err
	}
	address := clean(start).String()
	return &State{
		Start: address, Pages: []Page{{Address: address}},
		SchemeGuessed: start.Scheme == "https" && !strings.Contains(typed, "://"),
	}, nil
}

// Site names the site and the page that the crawl starts from, however they were spelt.
func (s *State) Site() string {
	return strings.TrimSuffix(keyOf(parsed(s.Start)), "/")
}

// Stored counts the pages that were handed to the sink.
func (s *State) Stored() int { return s.count(stored) }

// Pending counts the pages that are known and not yet read.
func (s *State) Pending() int { return s.count(pending) }

func (s *State) count(wanted outcome) (n int) {
	for i := range s.Pages {
		if s.Pages[i].Outcome == wanted {
			n++
		}
	}
	return n
}

// Gone returns a test of whether a page that an earlier crawl stored has left the site.
// A page that this crawl did not get to, or could not reach, has not.
func (s *State) Gone() func(id string) bool {
	thorough := s.count(pending)+s.count(failed) == 0
	return func(id string) bool {
		address := parsed(id)
		i, met := s.find(address)
		if !met {
			return thorough && inSite(parsed(s.Start), address)
		}
		return s.Pages[i].Outcome != pending && s.Pages[i].Outcome != failed && s.Pages[i].ID != id
	}
}

func (s *State) find(address *url.URL) (int, bool) {
	if s.byKey == nil {
		s.byKey = make(map[string]int, len(s.Pages))
		for i := range s.Pages {
			s.byKey[keyOf(parsed(s.Pages[i].Address))] = i
		}
	}
	i, ok := s.byKey[keyOf(address)]
	return i, ok
}

// place returns the position of an address, adding it if it is new.
func (s *State) place(address *url.URL, how trail) int {
	i, ok := s.find(address)
	if !ok {
		i = len(s.Pages)
		s.byKey[keyOf(address)] = i
		s.Pages = append(s.Pages, Page{Address: address.String(), trail: how})
	}
	return i
}

// resolve follows aliases to the page itself.
func (s *State) resolve(i int) int {
	for hops := 0; s.Pages[i].Outcome == alias && hops < fetch.MaxRedirects; hops++ {
		i = s.Pages[i].SameAs
	}
	return i
}

// parsed reads back an address that clean wrote. Other text gives one that is in no site.
func parsed(address string) *url.URL {
	if parsed, err := url.Parse(address); err == nil {
		return parsed
	}
	return &url.URL{}
}
