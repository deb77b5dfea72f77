#include "app/window/run_window.h"

#include "app/platform/console.h"
#include "app/platform/process.h"
#include "app/window/main_window.h"

#include <QCoreApplication>

namespace serialglow {

void runWindow(const RunOptions& options, const QString& droppedPath) {
    os::returnLargeBlocksWhenFreed();
    MainWindow window;
    window.start(options);
    if (!droppedPath.isEmpty())
        window.open(droppedPath);
    os::leaveOwnConsole();
    window.show();
    os::setTimeSlice(50ms); // A host and the I/O thread then need not wait for the end of a repaint.
    QCoreApplication::exec();
}

} // namespace serialglow
