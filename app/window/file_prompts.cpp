#include "app/window/file_prompts.h"

#include <QFileDialog>

namespace serialglow {

QString askForScenario(QWidget* parent) {
    return QFileDialog::getOpenFileName(
        parent, "Open a scenario or a capture", {},
        "Scenarios and captures (*.scenario *.txt *.log *.csv *.bin);;All files (*)");
}

QString askForProgram(QWidget* parent) {
    return QFileDialog::getOpenFileName(
        parent, "Run an ATmega32 program", {},
        "Programs (*.asm *.c *.obj *.hex *.elf *.asmproj *.cproj *.atsln);;All files (*)");
}

QString askForFolder(QWidget* parent) {
    return QFileDialog::getExistingDirectory(parent, "Run the ATmega32 program in a folder");
}

QString askWhereToSave(QWidget* parent, const QString& title, const QString& suggestedName) {
    const QString suffix = QFileInfo(suggestedName).suffix();
    QFileDialog dialog(parent, title, {}, QString("%1 files (*.%1);;All files (*)").arg(suffix));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(suffix);
    dialog.selectFile(suggestedName);
    return dialog.exec() == QDialog::Accepted ? dialog.selectedFiles().value(0) : QString();
}

} // namespace serialglow
