#pragma once

#include "app/testing/test_result.h"
#include "app/window/common/card_list.h"

namespace serialglow {

/// `result` is null while the check has not ended.
Card cardOfCheck(const Check& check, const TestResult* result);

} // namespace serialglow
