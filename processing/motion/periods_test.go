package motion_test

import (
	"fmt"

	"avacha/processing/motion"
)

func ExampleLongestPeriodS() {
	fmt.Println(motion.LongestPeriodS(0.1), motion.LongestPeriodS(0.4))
	// Output: 8 2
}
