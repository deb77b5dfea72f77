#pragma once

#include <QStringList>

#include <chrono>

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
/// Sets the calling thread's time slice. Its share of the processor stays the same. From Linux 6.12 on, a
/// thread that wakes takes the core at once from one with a longer slice. Other systems ignore it.
void setTimeSlice(std::chrono::nanoseconds slice);
/// Replaces this process with a new run of SerialGlow. Returns only if that fails.
void restartWith(const QStringList& arguments);
/// Replaces this process with `command`. Returns only if that fails, and then returns the reason.
QString execProgram(const QStringList& command, const QProcessEnvironment& environment);

} // namespace serialglow::os
