// Package locale keeps Fyne from complaining, before any command runs, that it cannot parse
// the locale C.UTF-8, which is the default on many servers. Import it for that effect.
package locale
