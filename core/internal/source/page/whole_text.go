package page

// WholeText returns all the visible text of HTML that has no menus to leave out,
// such as a message or the chapter of a book.
func WholeText(body []byte, contentType string) (string, error) {
	root, err := Tree(body, contentType)
	if err != nil {
		return "", err
	}
	var out lineWriter
	out.write(root)
	return out.String(), nil
}
