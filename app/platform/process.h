#pragma once

#include <QStringList>

class QProcessEnvironment;

/// SerialGlow's own process.
namespace serialglow::os {

/// Call this first. The standard streams then carry bytes unchanged, and a closed pipe or a file size limit
/// makes a write fail instead of ending the process.
void prepareProcess();
bool hasScreen();
/// The name of the Qt platform plugin that can paint without a window.
const char* platformForPictures();
/// Without this, each image that a resized window frees would stay in the heap.
void returnLargeBlocksWhenFreed();
/// Replaces this process with a new run of SerialGlow. Returns only if that fails.
void restartWith(const QStringList& arguments);
/// Replaces this process with `command`. Returns only if that fails, and then returns the reason.
QString execProgram(const QStringList& command, const QProcessEnvironment& environment);

} // namespace serialglow::os
