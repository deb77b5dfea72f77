#include "app/files/text_file.h"
#include "app/toolchain/file_stamps.h"
#include "app/window/common/editor.h"
#include "app/window/common/file_prompts.h"
#include "app/window/tools/tool.h"

#include <QFileSystemWatcher>
#include <QGuiApplication>
#include <QWindow>

namespace serialglow {
namespace {

constexpr auto lessonHeading = "# A lesson for SerialGlow. It plays again whenever you save this file.\n"
                               "# `say` shows a caption, `send` sends bytes, and `wait` lets time pass.\n";

class LessonTool final : public Tool {
public:
    LessonTool(Shell& shell, SessionController& controller) : Tool(shell, controller) {
        shell.addCommand(Menu::File,
                         {"newLesson", "&New lesson...", QKeySequence::New,
                          "Start a lesson from a copy of this display's demo"},
                         [this] { controller_.tryRequest([this] { makeLesson(); }); });
        // An editor writes its file in pieces.
        saved_.setSingleShot(true);
        saved_.setInterval(200ms);
        saved_.callOnTimeout([this] { reloadIfChanged(); });
        connect(&controller, &SessionController::updated, this, &LessonTool::watchPlayedFile);
        // A network drive sends no file events, so the file is also looked at when the user comes back.
        connect(qGuiApp, &QGuiApplication::focusWindowChanged, this, &LessonTool::reloadIfChanged);
    }

private:
    void makeLesson() {
        const Settings settings = controller_.settings();
        const QString path =
            askWhereToSave(&shell_.window(), "New lesson", toQt(settings.spec().id) + "-lesson.scenario");
        if (path.isEmpty())
            return;
        controller_.approveOutput(path, OutputKind::Scenario)
            .save(lessonHeading + openForReading(ScenarioFile::demoOn(settings).path())->readAll());
        controller_.openFile(path);
        try {
            openInEditor(path);
            controller_.notifyInfo("Saved the lesson as " + path);
        } catch (const InputError&) {
            controller_.notifyInfo("Saved the lesson. Open it in your editor: " + path);
        }
    }

    void watchPlayedFile() {
        const ScenarioFile* file = controller_.playedFile();
        const QString path = file != nullptr && file->isEditable() ? file->path() : QString();
        if (std::exchange(path_, path) == path)
            return;
        stamps_.clear();
        watcher_.reset();
        if (path.isEmpty())
            return;
        stamps_.add(path);
        // An editor may save by replacing the file, which only its folder shows.
        watcher_.emplace(QStringList{path, QFileInfo(path).absolutePath()});
        for (const auto signal : {&QFileSystemWatcher::fileChanged, &QFileSystemWatcher::directoryChanged})
            connect(&*watcher_, signal, &saved_, qOverload<>(&QTimer::start));
    }

    void reloadIfChanged() {
        const ScenarioFile* played = controller_.playedFile();
        if (!watcher_ || played == nullptr || !QFileInfo::exists(path_) || !stamps_.haveChanged())
            return;
        stamps_ = stamps_.renewed();
        watcher_->addPath(path_);
        const SessionStatus& status = controller_.status();
        const std::int64_t shownCaption = status.paused ? status.progress.caption : 0;
        try {
            controller_.play(played->reopened());
        } catch (const InputError& error) {
            return controller_.notify(
                {Notice::Topic::Scenario, toQt(located(path_, error)) + ". The old lesson is still shown"});
        }
        if (shownCaption > 0) // The teacher is probably working on that caption.
            controller_.post(
                [shownCaption](Session& session) { session.stepper().playCaption(shownCaption); });
        controller_.notifyInfo("Reloaded " + QFileInfo(path_).fileName());
    }

    QString path_;
    FileStamps stamps_;
    std::optional<QFileSystemWatcher> watcher_;
    QTimer saved_;
};

} // namespace

void addLessonTool(Shell& shell, SessionController& controller) {
    new LessonTool(shell, controller);
}

} // namespace serialglow
