// The two parts that the shell places. They load the rest on demand.
import { GraduationCap } from "lucide-react";
import { Boundary } from "../ui/Boundary.tsx";
import { Button } from "../ui/Button.tsx";
import { onDemand } from "../ui/onDemand.tsx";
import { useLesson } from "./store.ts";

const LessonList = onDemand(() => import("./LessonList.tsx"));
const LessonGuide = onDemand(() => import("./LessonGuide.tsx"));

export function showLessons(): void {
  useLesson.setState({ isChoosing: true });
}

export function LessonsButton() {
  const isChoosing = useLesson((state) => state.isChoosing);
  return (
    <>
      <Button icon={GraduationCap} onClick={showLessons}>
        Lessons
      </Button>
      {isChoosing && (
        <Boundary name="The list of lessons" onClose={() => useLesson.setState({ isChoosing: false })}>
          <LessonList />
        </Boundary>
      )}
    </>
  );
}

export function LessonAside() {
  const lesson = useLesson((state) => state.lesson);
  return (
    lesson && (
      <Boundary name="The lesson" isStrip>
        <LessonGuide key={lesson.id} lesson={lesson} />
      </Boundary>
    )
  );
}
