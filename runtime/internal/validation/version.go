package validation

import "runtime/debug"

// Version is srsval's own. The rules' edition is told by its digest.
const Version = "0.3.0"

// Revision names the source that the program was built from: the commit, or after "go install" the
// module's version. It is "" where the build recorded neither. Reports leave it out, so that they
// do not differ from one build to the next.
func Revision() string {
	if build, known := debug.ReadBuildInfo(); known {
		return revisionOf(build)
	}
	return ""
}

func revisionOf(build *debug.BuildInfo) string {
	var commit, modified string
	for _, setting := range build.Settings {
		switch {
		case setting.Key == "vcs.revision":
			commit = setting.Value
		case setting.Key == "vcs.modified" && setting.Value == "true":
			modified = " (modified)"
		}
	}
	switch {
	case commit != "":
		return commit + modified
	case build.Main.Version == "(devel)":
		return ""
	}
	return build.Main.Version
}
