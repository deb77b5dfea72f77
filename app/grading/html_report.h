#pragma once

#include "app/grading/grade.h"

namespace serialglow {

/// A self-contained page without scripts. Needs a QApplication to paint the pictures.
QByteArray htmlOf(const ClassGrades& grades);

} // namespace serialglow
