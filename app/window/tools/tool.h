#pragma once

#include "app/window/common/controls.h"
#include "app/window/controller/session_controller.h"
#include "app/window/shell/shell.h"

namespace serialglow {

/// A tool adds its widgets and actions to the shell, which owns the tool. It talks only to the controller.
/// Its widgets outlive the shell and the controller, so they must not keep a reference to either.
class Tool : public QObject {
protected:
    using Menu = Shell::Menu;

    Tool(Shell& shell, SessionController& controller)
        : QObject(&shell), shell_(shell), controller_(controller) {}

    bool plays() const { return controller_.status().playback != SessionStatus::Playback::None; }

    Shell& shell_;
    SessionController& controller_;
};

/// The switches and LEDs of a simulated board.
void addBoardTool(Shell& shell, SessionController& controller);
/// Running a rubric on the user's program, and the list of its checks.
void addChecksTool(Shell& shell, SessionController& controller);
/// The debugger's window.
void addDebuggerTool(Shell& shell, SessionController& controller);
/// The display itself, its picker and its caption.
void addDisplayTool(Shell& shell, SessionController& controller);
/// The display, a byte or a command as a picture, in a file or on the clipboard.
void addExportTool(Shell& shell, SessionController& controller);
/// Opening scenarios, captures and programs: by dialog, by dropping, or again.
void addFilesTool(Shell& shell, SessionController& controller);
/// The pages of the manual.
void addHelpTool(Shell& shell, SessionController& controller);
/// Making a lesson from a demo, and playing a lesson again when it is saved.
void addLessonTool(Shell& shell, SessionController& controller);
/// The bar that picks where bytes come from.
void addLinksTool(Shell& shell, SessionController& controller);
/// Errors, warnings and information, each shown for as long as it applies.
void addMessagesTool(Shell& shell, SessionController& controller);
/// The view for a projector, and stepping through bytes in it.
void addPresentTool(Shell& shell, SessionController& controller);
/// The list of build errors, mistakes, hints and warnings.
void addProblemsTool(Shell& shell, SessionController& controller);
/// Recording a run to a scenario.
void addRecordingTool(Shell& shell, SessionController& controller);
/// Sending bytes by hand, and building digits.
void addSendTool(Shell& shell, SessionController& controller);
/// The display's jumpers and line format.
void addSettingsTool(Shell& shell, SessionController& controller);
/// The buzzer.
void addSoundTool(Shell& shell, SessionController& controller);
/// The status bar.
void addStatusTool(Shell& shell, SessionController& controller);
/// Every byte, and what it meant.
void addTrafficTool(Shell& shell, SessionController& controller);
/// Playing: the demo, pausing, stepping, the speed and the time.
void addTransportTool(Shell& shell, SessionController& controller);
/// The start screen, which is shown until the first byte arrives.
void addWelcomeTool(Shell& shell, SessionController& controller);

} // namespace serialglow
