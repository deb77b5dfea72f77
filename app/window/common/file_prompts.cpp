#include "app/window/common/file_prompts.h"

#include <QCoreApplication>
#include <QFileDialog>
#include <QMessageBox>

namespace serialglow {
namespace {

/// Qt's dialog puts a file's name into its prompts, and would take one such as <b>x for markup.
class PlainPrompts final : public QObject {
public:
    PlainPrompts() { QCoreApplication::instance()->installEventFilter(this); }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override {
        if (auto* box = event->type() == QEvent::Polish ? qobject_cast<QMessageBox*>(watched) : nullptr)
            box->setTextFormat(Qt::PlainText);
        return false;
    }
};

QString answerTo(QFileDialog& dialog) {
    const PlainPrompts whileOpen;
    return dialog.exec() == QDialog::Accepted ? dialog.selectedFiles().value(0) : QString();
}

QString askForFile(QWidget* parent, const QString& title, const QString& folder, const QString& kinds) {
    QFileDialog dialog(parent, title, folder, kinds + ";;All files (*)");
    dialog.setFileMode(QFileDialog::ExistingFile);
    return answerTo(dialog);
}

} // namespace

QString askForScenario(QWidget* parent, const QString& folder) {
    return askForFile(parent, "Open a scenario or a capture", folder,
                      "Scenarios and captures (*.scenario *.txt *.log *.csv *.bin)");
}

QString askForRubric(QWidget* parent, const QString& folder) {
    return askForFile(parent, "Check with a rubric", folder, "Rubrics (*.scenario *.txt)");
}

QString askForProgram(QWidget* parent, const QString& folder) {
    return askForFile(parent, "Run an ATmega32 program", folder,
                      "Programs (*.asm *.c *.obj *.hex *.elf *.asmproj *.cproj *.atsln)");
}

QString askForFolder(QWidget* parent, const QString& folder) {
    QFileDialog dialog(parent, "Run the ATmega32 program in a folder", folder);
    dialog.setFileMode(QFileDialog::Directory);
    dialog.setOption(QFileDialog::ShowDirsOnly);
    return answerTo(dialog);
}

QString askWhereToSave(QWidget* parent, const QString& title, const QString& suggestedName,
                       const QStringList& otherSuffixes) {
    const QString suffix = QFileInfo(suggestedName).suffix();
    QStringList kinds;
    for (const QString& each : QStringList(suffix) + otherSuffixes)
        kinds << QString("%1 files (*.%1)").arg(each);
    QFileDialog dialog(parent, title, {}, kinds.join(";;") + ";;All files (*)");
    QObject::connect(&dialog, &QFileDialog::filterSelected, [&](const QString& kind) {
        dialog.setDefaultSuffix(kinds.contains(kind) ? kind.section(' ', 0, 0) : suffix);
    });
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(suffix);
    dialog.selectFile(suggestedName);
    return answerTo(dialog);
}

QString shortName(const QString& path) {
    constexpr int longest = 36;
    const QString name = path.section('/', -2);
    return name.size() > longest ? "…" + name.right(longest - 1) : name;
}

} // namespace serialglow
