package fetch

import (
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"
)

// ErrRedirectLoop ends a chain of more than MaxRedirects redirects.
var ErrRedirectLoop = errors.New("it redirects without end")

var (
	errNoConnection = errors.New("the server could not be reached")
	errTooSlow      = fmt.Errorf("the server took more than %.0f seconds to answer", ReadLimit.Seconds())
)

func tooLarge(limit int64) error {
	return fmt.Errorf("it is larger than %.4g MB", float64(limit)/(1<<20))
}

// StatusError is a reply with a status other than success.
type StatusError struct {
	Code int
	// RetryAfter is how long the server asked to be left alone, or 0.
	RetryAfter time.Duration
	// Body is the start of the reply.
	Body []byte
}

func newStatusError(reply *http.Response) *StatusError {
	body, _ := io.ReadAll(io.LimitReader(reply.Body, 4096)) // the status alone will do
	status := &StatusError{Code: reply.StatusCode, Body: body}
	if !MayPass(status) {
		return status
	}
	after := reply.Header.Get("Retry-After")
	if seconds, err := strconv.ParseUint(after, 10, 32); err == nil {
		status.RetryAfter = time.Duration(seconds) * time.Second
	} else if when, err := http.ParseTime(after); err == nil {
		status.RetryAfter = max(0, time.Until(when))
	}
	return status
}

func (e *StatusError) Error() string {
	text := strings.TrimSpace(fmt.Sprintf("the server answered %d %s", e.Code, http.StatusText(e.Code)))
	if e.RetryAfter > 0 {
		text += fmt.Sprintf(" and asks for a pause of %s", e.RetryAfter.Round(time.Second))
	}
	return text
}

// Status returns the HTTP status behind err, or 0.
func Status(err error) int {
	if status, ok := errors.AsType[*StatusError](err); ok {
		return status.Code
	}
	return 0
}

// networkError is a failure below HTTP, put in plain words.
type networkError struct{ cause error }

func (e networkError) Unwrap() error { return e.cause }

func (e networkError) Error() string {
	if lookup, ok := errors.AsType[*net.DNSError](e.cause); ok {
		return fmt.Sprintf("no server named %s was found; check the address and your connection", lookup.Name)
	}
	if certificate, ok := errors.AsType[*tls.CertificateVerificationError](e.cause); ok {
		return fmt.Sprintf("the server's certificate cannot be trusted (%v)", certificate.Err)
	}
	if _, ok := errors.AsType[tls.RecordHeaderError](e.cause); ok {
		return "the server does not offer https; try the address with http://"
	}
	for _, plain := range []error{ErrLocal, errNoConnection, errTooSlow} {
		if errors.Is(e.cause, plain) {
			return plain.Error()
		}
	}
	return fmt.Sprintf("the connection broke (%v)", e.cause)
}

// MayPass reports whether a request that failed with err may succeed later.
func MayPass(err error) bool {
	if code := Status(err); code != 0 {
		return code == http.StatusRequestTimeout || code == http.StatusTooManyRequests ||
			code >= 500 && code != http.StatusNotImplemented
	}
	_, network := errors.AsType[networkError](err)
	_, certificate := errors.AsType[*tls.CertificateVerificationError](err)
	_, plainText := errors.AsType[tls.RecordHeaderError](err)
	return network && !certificate && !plainText && !errors.Is(err, ErrLocal)
}

// Redact blanks the client's secret out of text, such as a message from the server.
func (c *Client) Redact(text string) string {
	secret := c.options.Secret
	if secret == "" {
		return text
	}
	return strings.NewReplacer(secret, "[key]", url.QueryEscape(secret), "[key]").Replace(text)
}

func (c *Client) explain(err error) error {
	if text := c.Redact(err.Error()); text != err.Error() {
		return errors.New(text)
	}
	return err
}
