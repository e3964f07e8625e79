package locale

/*
#include <stdlib.h>
#include <string.h>

// Fyne reads the locale in its init, which runs before any of ours can, and it does know plain "C".
// So the value is cut at its dot before Go copies the environment.
static char *cut;
static const char *cutName;

__attribute__((constructor)) static void cutLocale(void) {
	const char *names[] = {"LC_ALL", "LC_MESSAGES", "LANG"};
	for (int i = 0; i < 3; i++) {
		char *value = getenv(names[i]);
		if (value == NULL || value[0] == '\0') continue;
		if (strncmp(value, "C.", 2) == 0) {
			value[1] = '\0', cut = value, cutName = names[i];
		}
		return;
	}
}

static const char *mendLocale(void) {
	if (cut != NULL) cut[1] = '.';
	return cutName;
}
*/
import "C"

import (
	"os"

	_ "fyne.io/fyne/v2/lang" // so that its init runs before ours
)

func init() {
	if name := C.mendLocale(); name != nil {
		_ = os.Setenv(C.GoString(name), C.GoString(C.getenv(name))) // the name and value came from the environment
	}
}
