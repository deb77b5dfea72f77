#pragma once

#include <QString>

class QWidget;

/// The window's file dialogs. Each gives an empty path if the user cancels.
namespace serialglow {

QString askForScenario(QWidget* parent, const QString& folder);
QString askForRubric(QWidget* parent, const QString& folder);
QString askForProgram(QWidget* parent, const QString& folder);
QString askForFolder(QWidget* parent, const QString& folder);
/// The dialog asks before it lets an existing file be replaced. It also offers `otherSuffixes`.
QString askWhereToSave(QWidget* parent, const QString& title, const QString& suggestedName,
                       const QStringList& otherSuffixes = {});

/// "clock/main.asm". It includes the folder, because students' programs often have the same name.
QString shortName(const QString& path);

} // namespace serialglow
