#pragma once

#include "app/grading/grade.h"

namespace serialglow {

/// One page that needs nothing else, and has no script. Needs a QApplication, for its pictures.
QByteArray htmlOf(const ClassGrades& grades);

} // namespace serialglow
