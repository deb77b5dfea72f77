#pragma once

#include "tests/support/transcript.h"

#include <QString>

namespace serialglow::test {

inline QString wordsFor(const std::optional<Failure>& failure) {
    return failure ? QString::fromStdString(failure->report("f")) : "passed";
}

inline QString verdict(const std::string& text) {
    return wordsFor(Played(text, Timeline::Stops::WhereNeeded).failure);
}

} // namespace serialglow::test
