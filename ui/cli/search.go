package cli

import (
	"context"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"winnow/core"
)

func (a *app) searchCommand() *cobra.Command {
	var q core.Query
	var asJSON bool
	var filters, up, down []string
	command := &cobra.Command{
		Use:   "search [WORDS...]",
		Short: "Search, or with no words list what passes the filters",
		Example: "  winnow search dog shelter --filter continent=\"North America\"\n" +
			"  winnow search -- '\"clean water\" -bottled'",
		RunE: a.withLibrary(func(ctx context.Context, words []string) error {
			q.Text, q.Filters, q.Votes = strings.Join(words, " "), make(map[string][]string), votesByID(up, down)
			for _, filter := range filters {
				name, value, found := strings.Cut(filter, "=")
				if !found {
					return usagef("--filter takes FIELD=VALUE, not %q", filter)
				}
				q.Filters[name] = append(q.Filters[name], value)
			}
			results, err := a.library.Search(ctx, q)
			if err != nil {
				return err
			}
			return a.showResults(results, asJSON)
		}),
	}
	rankingFlags(command, &q)
	limitFlag(command, &q.Limit, 10)
	collectionsFlag(command, &q.Collections)
	jsonFlag(command, &asJSON)
	voteFlags(command, &up, &down)
	command.Flags().StringArrayVar(&filters, "filter", nil, "`FIELD=VALUE`; values of one field are ORed, fields are ANDed")
	command.Flags().StringArrayVar(&q.Dropped, "drop", nil, "a `word` that must not be added to the query")
	return command
}

func voteFlags(command *cobra.Command, up, down *[]string) {
	command.Flags().StringArrayVar(up, "relevant", nil, "a thumb up on the document with this `id`")
	command.Flags().StringArrayVar(down, "not-relevant", nil, "a thumb down on the document with this `id`")
}

func votesByID(up, down []string) map[core.Ref]core.Vote {
	votes := make(map[core.Ref]core.Vote)
	for _, id := range up {
		votes[core.Ref{ID: id}] = core.Up
	}
	for _, id := range down {
		votes[core.Ref{ID: id}] = core.Down
	}
	return votes
}

func rankingFlags(command *cobra.Command, q *core.Query) {
	var names []string
	for _, model := range core.Models() {
		names = append(names, model.Name)
	}
	flags := command.Flags()
	flags.StringVar(&q.Model, "model", names[0], "the ranking `model`: "+strings.Join(names, ", "))
	flags.BoolVar(&q.NoExpand, "no-expand", false, "do not add words to the query automatically")
	number := func(target **float64) func(string) error {
		return func(s string) error {
			value, err := strconv.ParseFloat(s, 64)
			*target = &value
			return err
		}
	}
	flags.Func("k1", "BM25's saturation, a `number` (default 1.2)", number(&q.K1))
	flags.Func("b", "BM25's length normalisation, a `number` from 0 to 1 (default 0.75)", number(&q.B))
	flags.Func("delta", "the floor of bm25+, a `number` (default 1)", number(&q.Delta))
}

func limitFlag(command *cobra.Command, limit *int, usual int) {
	command.Flags().IntVar(limit, "limit", usual, "how many results, at most "+strconv.Itoa(core.MaxResults))
}

func (a *app) similarCommand() *cobra.Command {
	var ref core.Ref
	var limit int
	var asJSON bool
	command := &cobra.Command{
		Use:   "similar ID",
		Short: "List the documents most like one",
		Args:  cobra.ExactArgs(1),
		RunE: a.withLibrary(func(ctx context.Context, args []string) error {
			ref.ID = args[0]
			results, err := a.library.Similar(ctx, ref, limit)
			if err != nil {
				return err
			}
			return a.showResults(results, asJSON)
		}),
	}
	command.Flags().StringVar(&ref.Collection, "collection", "", "the collection's `name`")
	limitFlag(command, &limit, 10)
	jsonFlag(command, &asJSON)
	return command
}
