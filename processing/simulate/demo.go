package simulate

import "avacha/processing/formats"

func Demo(seed uint64) ([]formats.Content, error) { return nil, nil }
