//! The workers of a batch. No input is known to make them panic, so the file is tested by itself.

#[path = "../../src/cli/pipeline.rs"]
mod under_test;

#[test]
fn an_item_that_panics_gets_a_record_in_its_place() {
    for jobs in [1, 4] {
        let (workers, mut written) = (under_test::workers(jobs.try_into().ok()), Vec::new());
        let work = |&item: &u8| match item % 10 {
            3 => std::panic::resume_unwind(Box::new(())),
            _ => Ok((vec![item], ())),
        };
        let finish = |(bytes, ()): under_test::Record<()>| {
            written.extend(bytes);
            Ok::<_, ()>(())
        };
        under_test::run(
            workers,
            (0..100).map(Ok),
            work,
            |_| Ok((vec![255], ())),
            finish,
        )
        .unwrap();
        assert_eq!(
            written,
            Vec::from_iter((0..100).map(|item| if item % 10 == 3 { 255 } else { item }))
        );
    }
}
