package httpapi

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"strings"

	"winnow/core"
)

// refusal is an error with its HTTP status, and the place in the request that caused it.
type refusal struct {
	status int
	reason string
	place  []string
}

func (r *refusal) Error() string { return r.reason }

func refuse(status int, format string, args ...any) *refusal {
	return &refusal{status, fmt.Sprintf(format, args...), []string{}}
}

func (r *refusal) at(place ...string) *refusal {
	r.place = place
	return r
}

// errorReply gives the reason twice, since clients look for it under either key.
type errorReply struct {
	Error  string         `json:"error"`
	Detail [1]errorDetail `json:"detail"`
}

type errorDetail struct {
	Place   []string `json:"loc"`
	Message string   `json:"msg"`
	Type    string   `json:"type"`
}

func writeError(w http.ResponseWriter, err error) {
	var r *refusal
	switch {
	case errors.As(err, &r):
	case errors.Is(err, core.ErrInvalid):
		r = refuse(http.StatusUnprocessableEntity, "%v", err)
	case errors.Is(err, core.ErrNotFound):
		r = refuse(http.StatusNotFound, "%v", err)
	case errors.Is(err, context.DeadlineExceeded), errors.Is(err, context.Canceled):
		r = refuse(http.StatusServiceUnavailable, "the server is too busy to answer in time; try again")
	default:
		r = refuse(http.StatusInternalServerError, "%v", err)
	}
	kind := strings.ToLower(strings.ReplaceAll(http.StatusText(r.status), " ", "_"))
	writeJSON(w, r.status, errorReply{r.reason, [1]errorDetail{{r.place, r.reason, kind}}})
}

func writeJSON[T any](w http.ResponseWriter, status int, reply T) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(reply) // it fails only when the client has gone
}
