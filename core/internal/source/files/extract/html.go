package extract

import (
	"context"
	"strings"

	"winnow/core/internal/source/page"
)

func parseHTML(_ context.Context, in input) (Content, error) {
	data, err := in.load(page.MaxBytes)
	if err != nil {
		return Content{}, err
	}
	return pageContent(data, "")
}

func pageContent(data []byte, contentType string) (Content, error) {
	parsed, err := page.Parse(data, contentType, nil)
	content := Content{Title: parsed.Title, Text: parsed.Text}
	if !strings.Contains(parsed.Text, parsed.Description) {
		content.Fields = field("description", parsed.Description)
	}
	return content, err
}
