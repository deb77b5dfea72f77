#pragma once

#include "app/grading/marks.h"

namespace serialglow {

/// One page that needs nothing else, and has no script. Needs a QApplication, for its pictures.
QByteArray htmlOf(const ClassMarks& marks);

} // namespace serialglow
