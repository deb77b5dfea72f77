#include "app/window/common/file_prompts.h"
#include "app/window/tools/tool.h"

#include <QDropEvent>
#include <QFileInfo>
#include <QMimeData>

namespace serialglow {
namespace {

class FilesTool final : public Tool {
public:
    FilesTool(Shell& shell, SessionController& controller) : Tool(shell, controller) {
        addOpener({"openScenario", "&Open scenario or capture...", QKeySequence::Open,
                   "Play a scenario, a recording, or a log of bytes"},
                  askForScenario, &SessionController::openFile);
        addOpener(
            {"openFirmware", "Run &firmware...", QString("Ctrl+Shift+O"), "Simulate an ATmega32 program"},
            askForProgram, &SessionController::openProgram);
        addOpener({"openProject", "Run project fol&der...", {}, "Simulate the ATmega32 program in a folder"},
                  askForFolder, &SessionController::openProgram);
        recent_ = shell.menu(Menu::File).addMenu("R&ecent");
        recent_->setObjectName("recentMenu");
        recent_->setToolTipsVisible(true);
        shell.menu(Menu::File).addSeparator();
        listRecentFiles();
        // Later: it may be one of the menu's own entries that is opening a file.
        connect(&controller, &SessionController::recentFilesChanged, this, &FilesTool::listRecentFiles,
                Qt::QueuedConnection);
        shell.window().setAcceptDrops(true);
        shell.window().installEventFilter(this);
    }

protected:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        if (event->type() != QEvent::DragEnter && event->type() != QEvent::Drop)
            return false;
        auto& drop = static_cast<QDropEvent&>(*event);
        const QUrl url = drop.mimeData()->urls().value(0);
        if (!url.isLocalFile())
            return false;
        drop.acceptProposedAction();
        if (event->type() == QEvent::Drop)
            open(&SessionController::openFile, url.toLocalFile());
        return true;
    }

private:
    using Opener = void (SessionController::*)(const QString&);

    void open(Opener opener, const QString& path) {
        if (path.isEmpty())
            return;
        std::invoke(opener, controller_, path); // GCC 12's UBSan misreads the same with .* on a member.
        shell_.centralArea().setFocus();
    }

    void addOpener(const Shell::Command& command, QString (*post)(QWidget*, const QString&), Opener opener) {
        shell_.addCommand(Menu::File, command, [this, post, opener] {
            open(opener, post(&shell_.window(), shell_.preferences().recentFolder()));
        });
    }

    void listRecentFiles() {
        recent_->clear();
        const QStringList paths = shell_.preferences().recentFiles();
        for (int number = 1; const QString& path : paths) {
            QAction* entry =
                recent_->addAction(QString("&%1  ").arg(number++) + plainEntry(shortName(path)), this,
                                   [this, path] { open(&SessionController::openFile, path); });
            entry->setToolTip(plainToolTip(path));
        }
        recent_->addSeparator();
        recent_->addAction("&Clear the list", this, [this] { controller_.forgetRecentFiles(); })
            ->setObjectName("clearRecent");
        recent_->setEnabled(!paths.isEmpty());
    }

    QMenu* recent_ = nullptr;
};

} // namespace

void addFilesTool(Shell& shell, SessionController& controller) {
    new FilesTool(shell, controller);
}

} // namespace serialglow
