package cli

import (
	"context"
	"errors"

	"avacha/processing/study"
)

// openStudy loads a project, or files and folders, applies the decisions file if one is
// named, and measures every record. Input that cannot be used is reported, not returned.
func (e *env) openStudy(ctx context.Context, paths []string, decisionsFile string) (*study.Snapshot, error) {
	return nil, errors.ErrUnsupported
}
